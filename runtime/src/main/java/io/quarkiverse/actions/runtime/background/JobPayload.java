package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.store.Owner;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that a background run needs of the request that queued it, beside the keys. It serves as the raw input of the run.
 *
 * @param refused a problem for each key that the real caller could not have acted on
 */
public record JobPayload(
        Map<String, Object> input,
        LocaleAndZone localeAndZone,
        Texts texts,
        CallerSnapshot caller,
        List<Problem> refused)
        implements RawInput {

    /** Stored in place of the time zone. An earlier release then fails to parse it, and logs this text, before it has run anything. */
    private static final String NOT_FOR_EARLIER_RELEASES = "This run needs a newer release of Quarkus Actions";

    public static JobPayload fromJson(Map<String, Object> tree) {
        Function<String, Locale> locale = name -> Locale.forLanguageTag(String.valueOf(tree.get(name)));
        String zoneMember = NOT_FOR_EARLIER_RELEASES.equals(tree.get("zone")) ? "timeZone" : "zone";
        ZoneId zone = tree.get(zoneMember) instanceof String id ? ZoneId.of(id) : null;
        return new JobPayload(
                ValueTypes.restoreMembers(tree.get("input"), tree.get("inputTypes")),
                new LocaleAndZone(locale.apply("spelling"), zone),
                new Texts(locale.apply("locale"), locale.apply("language")),
                CallerSnapshot.read(Set.copyOf(JsonTrees.texts(tree.get("roles"))), tree.get("caller")),
                readRefused(tree.get("refused")));
    }

    /** During a rolling upgrade, an earlier release may take the run. It knows neither refused keys nor tenants. */
    Map<String, Object> toJson(Owner owner) {
        Map<String, Object> tree = new HashMap<>(Map.of(
                "input", input,
                "inputTypes", ValueTypes.of(input),
                "spelling", localeAndZone.locale().toLanguageTag(),
                "locale", texts.locale().toLanguageTag(),
                "language", texts.language().toLanguageTag(),
                "roles", caller.roles(),
                "caller", caller.toJson(),
                "refused", writeRefused()));
        boolean needsThisRelease = !refused.isEmpty() || owner.hasTenant();
        if (needsThisRelease) {
            tree.put("zone", NOT_FOR_EARLIER_RELEASES);
        }
        Optional.ofNullable(localeAndZone.zone())
                .ifPresent(zone -> tree.put(needsThisRelease ? "timeZone" : "zone", zone.getId()));
        return tree;
    }

    /** A list for each reason: its label, field, code and message, and then its keys. */
    private List<List<@Nullable String>> writeRefused() {
        Map<List<@Nullable String>, List<@Nullable String>> byReason = new LinkedHashMap<>();
        for (Problem problem : refused) {
            byReason.computeIfAbsent(
                            Arrays.asList(problem.label(), problem.field(), problem.code(), problem.message()),
                            reason -> new ArrayList<>(reason))
                    .add(problem.key());
        }
        return List.copyOf(byReason.values());
    }

    private static List<Problem> readRefused(@Nullable Object node) {
        List<Problem> problems = new ArrayList<>();
        for (Object each : node instanceof List<?> reasons ? reasons : List.of()) {
            List<?> reason = (List<?>) each;
            for (Object key : reason.subList(4, reason.size())) {
                problems.add(new Problem(
                        (String) key, (String) reason.get(0), (String) reason.get(1), (String) reason.get(2), (String)
                                reason.get(3)));
            }
        }
        return problems;
    }

    @Override
    public Map<String, ?> valuesFor(List<Field> fields) {
        return input;
    }

    /** Prints no input, which may be secret. */
    @Override
    public String toString() {
        return "Payload";
    }
}
