package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The reading of one input: what is wrong with it, and which entities it refers to. */
public final class ParseContext {

    private final Texts texts;
    private final int maxElements;
    private LocaleAndZone localeAndZone;
    private boolean trusted;
    private final List<Problem> problems = new ArrayList<>();
    private final List<Problem> omissions = new ArrayList<>();
    private final List<Problem> unknown = new ArrayList<>();
    private final List<Component> sound = new ArrayList<>();
    private final Map<Source, List<Reference>> references = new LinkedHashMap<>();

    ParseContext(Texts texts, LocaleAndZone localeAndZone, int maxElements) {
        this.localeAndZone = localeAndZone;
        this.texts = texts;
        this.maxElements = maxElements;
    }

    static ParseContext ofDefaults() {
        return new ParseContext(Texts.PLAIN, LocaleAndZone.PLAIN, Integer.MAX_VALUE);
    }

    LocaleAndZone localeAndZone() {
        return localeAndZone;
    }

    /** Reads something that the application wrote, and not the caller. */
    <T> T plainly(Supplier<T> read) {
        LocaleAndZone callers = localeAndZone;
        boolean wasTrusted = trusted;
        trusted = true;
        localeAndZone = LocaleAndZone.PLAIN;
        try {
            return read.get();
        } finally {
            trusted = wasTrusted;
            localeAndZone = callers;
        }
    }

    Texts texts() {
        return texts;
    }

    int maxElements() {
        return maxElements;
    }

    /** The problems of what was sent. */
    List<Problem> problems() {
        return problems;
    }

    /** The required values that were not sent at all, which a dry run forgives. */
    List<Problem> omissions() {
        return omissions;
    }

    List<Problem> unknownMembers() {
        return unknown;
    }

    /** The components that could be read, whose constraints can be checked even if their record cannot be built. */
    List<Component> soundComponents() {
        return sound;
    }

    int flaws() {
        return problems.size() + omissions.size();
    }

    Supplier<@Nullable Object> refuse(Problem problem) {
        problems.add(problem);
        return () -> null;
    }

    Supplier<@Nullable Object> refuseAbsent(String path) {
        return refuse(required(path, texts));
    }

    Supplier<@Nullable Object> omit(String path) {
        omissions.add(required(path, texts));
        return () -> null;
    }

    public static Problem required(String path, Texts texts) {
        return texts.problem(path, ProblemCodes.REQUIRED, "input.required");
    }

    void refuseUnknown(Map<?, ?> members, List<Field> fields, String prefix) {
        List<String> known = fields.stream().map(Field::name).toList();
        for (Object member : members.keySet()) {
            String name = String.valueOf(member);
            if (!known.contains(name)) {
                String path = prefix + name;
                unknown.add(Names.closest(name, known)
                        .map(hint -> texts.problem(
                                path, ProblemCodes.UNKNOWN_MEMBER, "input.unknown-hint", path, prefix + hint))
                        .orElseGet(() -> texts.problem(path, ProblemCodes.UNKNOWN_MEMBER, "input.unknown", path)));
            }
        }
    }

    void noteSound(Component component) {
        sound.add(component);
    }

    Supplier<@Nullable Object> refer(EntityType<?> type, EntityKey key, String path) {
        Reference reference = new Reference(key, path);
        references
                .computeIfAbsent(new Source(type, trusted), ignored -> new ArrayList<>())
                .add(reference);
        return () -> reference.object;
    }

    /** Loads the entities, with one query for each kind. One that is not there reads like one that is not offered. */
    Uni<Void> loadReferences(Function<QuerySet<?>, Uni<QuerySet<?>>> confine) {
        return Sequence.forEach(List.copyOf(references.entrySet()), entry -> {
            EntityType<?> type = entry.getKey().type();
            List<EntityKey> keys =
                    entry.getValue().stream().map(reference -> reference.key).toList();
            QuerySet<?> named = QuerySet.all(type.javaType()).among(keys);
            return (entry.getKey().trusted() ? Uni.createFrom().<QuerySet<?>>item(named) : confine.apply(named))
                    .<List<?>>chain(QuerySet::list)
                    .invoke(objects -> {
                        Map<EntityKey, Object> byKey = new HashMap<>();
                        objects.forEach(object -> byKey.put(type.key(object), object));
                        for (Reference reference : entry.getValue()) {
                            reference.object = byKey.get(reference.key);
                            if (reference.object == null) {
                                problems.add(AllowedValues.notOffered(reference.path, texts));
                            }
                        }
                    });
        });
    }

    /** What the application names itself is {@code trusted}, and not held to the caller's scope. */
    private record Source(EntityType<?> type, boolean trusted) {}

    record Component(
            Class<?> recordClass,
            String name,
            String recordPath,
            @Nullable Object value) {}

    private static final class Reference {

        final EntityKey key;
        final String path;

        @Nullable
        Object object;

        Reference(EntityKey key, String path) {
            this.key = key;
            this.path = path;
        }
    }
}
