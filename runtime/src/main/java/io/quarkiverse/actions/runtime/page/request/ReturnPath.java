package io.quarkiverse.actions.runtime.page.request;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.text.Urls;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The admin page that the user came from and returns to: a list with its filters, sort and page, or a detail page.
 *
 * @param entity the name of the admin
 * @param key the percent-encoded entity key of a detail page; empty for a list
 * @param query the query string with its question mark, or empty
 */
public record ReturnPath(String entity, String key, String query) {

    /** Accepts only paths below the root of the pages, so that the parameter cannot be used for an open redirect. */
    private static final Pattern FORM =
            Pattern.compile("([a-z0-9-]+)(?:/(?!(?:\\.|%2[eE]){1,2}(?:\\?|$))([\\w.%*~-]+))?(\\?[\\w.%*~=&-]*)?");

    public static Optional<ReturnPath> of(Exchange exchange) {
        return Optional.ofNullable(exchange.http().request().query())
                .filter(query -> query.contains(ControlName.FROM.text()))
                .flatMap(query -> ControlName.FROM.inQuery(exchange))
                .flatMap(ReturnPath::parse);
    }

    private static Optional<ReturnPath> parse(String text) {
        return Optional.of(FORM.matcher(text))
                .filter(Matcher::matches)
                .map(parts -> new ReturnPath(
                        parts.group(1),
                        requireNonNullElse(parts.group(2), ""),
                        requireNonNullElse(parts.group(3), "")));
    }

    public boolean isDetail() {
        return !key.isEmpty();
    }

    /** The list itself, or the one from which the detail page was opened, which may be that of a superclass. */
    public ReturnPath list() {
        ReturnPath own = new ReturnPath(entity, "", query);
        String start = "?" + ControlName.FROM.parameter("");
        if (!query.startsWith(start)) {
            return own;
        }
        try {
            return parse(URLDecoder.decode(query.substring(start.length()), StandardCharsets.UTF_8))
                    .filter(other -> !other.isDetail())
                    .orElse(own);
        } catch (IllegalArgumentException badEscape) {
            return own;
        }
    }

    /** The detail page of an object in some admin, which leads back to this list. */
    public ReturnPath detailIn(String admin, String plainKey) {
        return (admin.equals(entity) ? this : new ReturnPath(admin, "", "?" + parameter())).detail(plainKey);
    }

    public ReturnPath detail(String plainKey) {
        return new ReturnPath(entity, Urls.encode(plainKey), query);
    }

    /** Its path and query, relative to the root of the pages. */
    public String path() {
        return entity + (isDetail() ? "/" + key : "") + query;
    }

    /** The query parameter that passes it on to another page. */
    public String parameter() {
        return ControlName.FROM.parameter(path());
    }
}
