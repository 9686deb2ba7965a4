package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.draft.DraftService;
import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The attributes of an identity, or the claims of a token, as far as they are stored.
 *
 * @param notStored the names of those that are secret, too large, or of a type that cannot be stored
 */
record IdentityValues(Map<String, Object> values, Set<String> notStored) {

    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_DEPTH = 5;
    private static final Pattern SECRET_NAME = Pattern.compile(
            "passw|passphrase|pwd|secret|token|credential|authorization|cookie|session|jwt|(api|private|access).?key",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern SECRET_TEXT =
            Pattern.compile("eyJ[\\w-]{8,}\\.|^(Bearer|Basic|DPoP) \\S{8,}$|PRIVATE KEY-----");

    /** {@code secrets} are the passwords and tokens that the caller is known to have. */
    static IdentityValues of(Map<String, ?> all, Set<String> secrets) {
        Map<String, Object> values = new HashMap<>();
        Set<String> lost = new HashSet<>();
        all.forEach((name, value) -> {
            if (value == null) {
                return;
            } else if (name.equals(Owner.TENANT_ATTRIBUTE) && ValueTypes.isPlain(value)) {
                values.put(name, value);
            } else if (isSafe(name, value, secrets, 0) && value.toString().length() <= MAX_LENGTH) {
                values.put(name, value);
            } else {
                lost.add(name);
            }
        });
        return new IdentityValues(values, lost);
    }

    private static boolean isSafe(String name, @Nullable Object value, Set<String> secrets, int depth) {
        if (value == null || depth > MAX_DEPTH || SECRET_NAME.matcher(name).find() || DraftService.isReserved(name)) {
            return false;
        } else if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .allMatch(member -> member.getKey() instanceof String inner
                            && isSafe(inner, member.getValue(), secrets, depth + 1));
        } else if (value instanceof List<?> || value instanceof Set<?>) {
            return ((Collection<?>) value).stream().allMatch(element -> isSafe(name, element, secrets, depth + 1));
        } else if (value instanceof String text) {
            return ScalarType.isStorable(text)
                    && !secrets.contains(text)
                    && !SECRET_TEXT.matcher(text).find();
        }
        return ValueTypes.isPlain(value);
    }

    static IdentityValues read(@Nullable Object node) {
        Map<String, Object> tree = JsonTrees.members(node);
        return new IdentityValues(
                ValueTypes.restoreMembers(tree.get("values"), tree.get("types")),
                Set.copyOf(JsonTrees.texts(tree.get("lost"))));
    }

    Map<String, Object> toJson() {
        return Map.of("values", values, "types", ValueTypes.of(values), "lost", notStored);
    }

    /** The failure for reading a value that the caller had but that was not stored. Answering null could be taken for "no limit". */
    static Rejection notStoredRejection(String name, Texts texts) {
        return texts.rejection(ProblemCodes.FORBIDDEN, "job.identity-not-kept", name);
    }

    /** Prints no values, which may be personal. */
    @Override
    public String toString() {
        return "IdentityValues " + values.keySet();
    }
}
