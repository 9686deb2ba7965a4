package io.quarkiverse.actions.runtime.store;

import io.quarkus.security.identity.SecurityIdentity;
import java.util.List;

/**
 * The person whom runs, drafts and idempotency keys belong to. One login name in two tenants is two people.
 *
 * @param name the name of the principal; empty for every anonymous caller
 * @param tenant empty for a login without a tenant, and for the default tenant
 */
public record Owner(String name, String tenant) {

    /** The attribute in which Quarkus OIDC, or any other identity provider, names the tenant of a login. */
    public static final String TENANT_ATTRIBUTE = "tenant-id";

    private static final String DEFAULT_TENANT = "Default";

    /** A non-breaking space and a parenthesis, so that the stored text can be shown as it is. */
    private static final String BEFORE_TENANT = "\u00a0(";

    /** Up to version 2 of the schema, everything was stored under the name alone. */
    private static final String TENANTS_SINCE =
            "(select min(applied_at) from quarkus_actions.schema_version where version > 2)";

    public static Owner of(SecurityIdentity identity) {
        if (identity.isAnonymous()) {
            return new Owner("", "");
        }
        Object attribute = identity.getAttribute(TENANT_ATTRIBUTE);
        String tenant = attribute == null ? "" : attribute.toString();
        return new Owner(identity.getPrincipal().getName(), tenant.equals(DEFAULT_TENANT) ? "" : tenant);
    }

    /** The owner whose {@link #text()} this is. */
    public static Owner parse(String text) {
        int at = text.lastIndexOf(BEFORE_TENANT);
        return at < 0 || !text.endsWith(")")
                ? new Owner(text, "")
                : new Owner(
                        text.substring(0, at),
                        text.substring(at + BEFORE_TENANT.length(), text.length() - 1)
                                .replace("%28", "(")
                                .replace("%25", "%"));
    }

    /** What is stored and shown, such as "ann" or "ann (acme)". No two owners have the same text. */
    public String text() {
        return hasTenant() || name.contains(BEFORE_TENANT)
                ? name + BEFORE_TENANT + tenant.replace("%", "%25").replace("(", "%28") + ")"
                : name;
    }

    public boolean hasTenant() {
        return !tenant.isEmpty();
    }

    /**
     * The SQL condition that a row is this owner's, whose values are added to {@code parameters}. A row whose
     * {@code writtenAt} lies before the store knew tenants belongs to everybody with that name, as it did then.
     */
    String sqlOwns(String column, String writtenAt, List<? super String> parameters) {
        parameters.add(text());
        String own = column + " = $" + parameters.size();
        if (!hasTenant()) {
            return own;
        }
        parameters.add(name);
        return "(%s or (%s = $%s and %s < %s))".formatted(own, column, parameters.size(), writtenAt, TENANTS_SINCE);
    }

    /** The SQL condition that a row's owner is shown as {@code typed}, or has that name in any tenant. */
    static String sqlMatches(String typed, List<? super String> parameters) {
        parameters.add(typed.replace('\u00a0', ' '));
        parameters.add(typed + BEFORE_TENANT);
        return "(replace(owner, chr(160), ' ') = $%s or starts_with(owner, $%s))"
                .formatted(parameters.size() - 1, parameters.size());
    }
}
