package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects what is found while one input is parsed: its problems, and the entities that it refers to. */
public final class ParseContext {

    private final Texts texts;
    private final int maxElements;
    private LocaleAndZone localeAndZone;
    private boolean trusted;
    private Map<EntityName, Object> reused = Map.of();
    private final List<Problem> problems = new ArrayList<>();
    private final List<Problem> missing = new ArrayList<>();
    private final List<Problem> unknown = new ArrayList<>();
    private final List<Component> parsedComponents = new ArrayList<>();
    private final List<GivenValue> givenValues = new ArrayList<>();
    private final Map<Source, List<Reference>> references = new LinkedHashMap<>();

    private final List<Supplier<Uni<?>>> loads = new ArrayList<>();

    public ParseContext(Texts texts, LocaleAndZone localeAndZone, int maxElements) {
        this.localeAndZone = localeAndZone;
        this.texts = texts;
        this.maxElements = maxElements;
    }

    /** A context for parsing the default values that the application declares. */
    public static ParseContext ofDefaults() {
        return new ParseContext(Texts.PLAIN, LocaleAndZone.PLAIN, Integer.MAX_VALUE);
    }

    LocaleAndZone localeAndZone() {
        return localeAndZone;
    }

    /**
     * Parses a value that comes from the application, such as a default. It is read in the locale-independent format,
     * and its entities are not restricted to the caller's scope.
     */
    <T> T asTrusted(Supplier<T> read) {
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

    public Texts texts() {
        return texts;
    }

    int maxElements() {
        return maxElements;
    }

    /** The problems of the values that were sent. */
    public List<Problem> problems() {
        return problems;
    }

    /** The required values that were not sent at all. A dry run tolerates these. */
    public List<Problem> missing() {
        return missing;
    }

    public List<Problem> unknownMembers() {
        return unknown;
    }

    /**
     * The record components that were parsed successfully. Their constraints can be checked even if another component
     * prevents the record from being built.
     */
    public List<Component> parsedComponents() {
        return parsedComponents;
    }

    public int errorCount() {
        return problems.size() + missing.size();
    }

    /** Reports a problem, and returns a placeholder for the value. */
    Supplier<@Nullable Object> reject(Problem problem) {
        problems.add(problem);
        return () -> null;
    }

    Supplier<@Nullable Object> reject(FieldPath path, String code, String textKey, Object... arguments) {
        return reject(texts.problem(path.text(), code, textKey, arguments));
    }

    /** Reports a required value that was sent, but blank. */
    Supplier<@Nullable Object> rejectBlank(FieldPath path) {
        return reject(required(path.text(), texts));
    }

    /** Reports a required value that was not sent at all. */
    Supplier<@Nullable Object> reportMissing(FieldPath path) {
        missing.add(required(path.text(), texts));
        return () -> null;
    }

    public static Problem required(String path, Texts texts) {
        return texts.problem(path, ProblemCodes.REQUIRED, "input.required");
    }

    public static Problem notAChoice(String path, Texts texts) {
        return texts.problem(path, ProblemCodes.NOT_A_CHOICE, "input.not-a-choice");
    }

    /**
     * Reports each name that was sent below {@code parent} and is not {@code known}, with a suggestion if one is close.
     */
    public void reportUnknown(Collection<?> sent, List<String> known, FieldPath parent) {
        for (Object member : sent) {
            String name = String.valueOf(member);
            if (!known.contains(name)) {
                String path = parent.child(name).text();
                unknown.add(Names.closest(name, known)
                        .map(hint -> texts.problem(
                                path,
                                ProblemCodes.UNKNOWN_MEMBER,
                                "input.unknown-hint",
                                path,
                                parent.child(hint).text()))
                        .orElseGet(() -> texts.problem(path, ProblemCodes.UNKNOWN_MEMBER, "input.unknown", path)));
            }
        }
    }

    /** The values that were given to attributes. Fit them to their columns before the input is built. */
    public List<GivenValue> givenValues() {
        return givenValues;
    }

    GivenValue addGivenValue(FieldPath path, @Nullable Object stored, Supplier<@Nullable Object> parsed) {
        GivenValue value = new GivenValue(path, stored, parsed);
        givenValues.add(value);
        return value;
    }

    void addParsedComponent(Component component) {
        parsedComponents.add(component);
    }

    /** Registers the content of a file to read. The supplier returns it once {@link #loadReferences} has completed. */
    Supplier<@Nullable Object> addLoad(Supplier<Uni<byte[]>> content) {
        AtomicReference<@Nullable Object> loaded = new AtomicReference<>();
        loads.add(() -> content.get().invoke(loaded::set));
        return loaded::get;
    }

    /** Registers an entity to load. The supplier returns it once {@link #loadReferences} has completed. */
    Supplier<@Nullable Object> addReference(EntityType<?> type, EntityKey key, FieldPath path) {
        Object loaded = reused.get(new EntityName(type, key));
        if (loaded != null) {
            return () -> loaded;
        }
        Reference reference = new Reference(key, path);
        references
                .computeIfAbsent(new Source(type, trusted), ignored -> new ArrayList<>())
                .add(reference);
        return () -> reference.object;
    }

    /**
     * Loads the registered entities, with one query for each type. A missing row gets the same problem as a row outside
     * the caller's scope, so the caller cannot tell whether it exists.
     */
    public Uni<Void> loadReferences(Function<QuerySet<?>, Uni<QuerySet<?>>> restrictToScope) {
        return Sequence.forEach(loads, Supplier::get).chain(() -> loadEntities(restrictToScope));
    }

    private Uni<Void> loadEntities(Function<QuerySet<?>, Uni<QuerySet<?>>> restrictToScope) {
        return Sequence.forEach(List.copyOf(references.entrySet()), entry -> {
            EntityType<?> type = entry.getKey().type();
            List<EntityKey> keys =
                    entry.getValue().stream().map(reference -> reference.key).toList();
            QuerySet<?> referenced = QuerySet.all(type.javaType()).among(keys);
            return (entry.getKey().trusted()
                            ? Uni.createFrom().<QuerySet<?>>item(referenced)
                            : restrictToScope.apply(referenced))
                    .<List<?>>chain(QuerySet::list)
                    .invoke(objects -> {
                        Map<EntityKey, Object> byKey = new HashMap<>();
                        objects.forEach(object -> byKey.put(type.key(object), object));
                        for (Reference reference : entry.getValue()) {
                            reference.object = byKey.get(reference.key);
                            if (reference.object == null) {
                                problems.add(notAChoice(reference.path.text(), texts));
                            }
                        }
                    });
        });
    }

    /** The entities that {@link #loadReferences} has found within the caller's scope. */
    public Map<EntityName, Object> loadedEntities() {
        Map<EntityName, Object> loaded = new HashMap<>();
        references.forEach((source, all) -> all.forEach(reference -> {
            if (!source.trusted() && reference.object != null) {
                loaded.put(new EntityName(source.type(), reference.key), reference.object);
            }
        }));
        return loaded;
    }

    /** Takes the {@link #loadedEntities} of an earlier context in place of loading them again. */
    public void reuse(Map<EntityName, Object> loaded) {
        reused = loaded;
    }

    /** Identifies one entity object. */
    public record EntityName(EntityType<?> type, EntityKey key) {}

    /** Groups the references that one query loads. Those from the application are {@code trusted} and ignore scopes. */
    private record Source(EntityType<?> type, boolean trusted) {}

    /** A component of a record input, with its parsed value. */
    public record Component(
            Class<?> recordClass,
            String name,
            FieldPath recordPath,
            @Nullable Object value) {}

    private static final class Reference {

        final EntityKey key;
        final FieldPath path;

        @Nullable
        Object object;

        Reference(EntityKey key, FieldPath path) {
            this.key = key;
            this.path = path;
        }
    }
}
