package io.quarkiverse.actions.runtime.run.change;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.form.ConflictMerge;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fields of an edit whose attributes someone else has changed since its page was drawn.
 *
 * @param now the revision of what is stored
 * @param drawn the revision that the page has posted
 */
public record StaleFields(Revision now, Revision drawn, ValueFormatter formatter) {

    private static final int MAX_CELLS = 20;

    /** A problem for each such field at or below a path. Child rows get one for all, and one for each changed cell. */
    public Stream<Problem> problems(Field field, FieldPath path, @Nullable Object stored) {
        if (!now.differsFrom(drawn, path.text())) {
            return Stream.empty();
        } else if (field.structure().isCollection() && ConflictMerge.canMerge(field)) {
            return Stream.concat(
                    Stream.of(problem(path, "edit.stale-list")),
                    cells(field, path, stored, "", now.changedSince(drawn))
                            .limit(MAX_CELLS)
                            .map(cell -> problem(path, "edit.stale-cell", cell.toArray())));
        } else if (field.structure() == Structure.EMBEDDED || field.structure() == Structure.RELATED) {
            Map<String, @Nullable Object> members = membersOf(field, stored);
            return field.shape().components().stream()
                    .flatMap(part -> problems(part, path.child(part.name()), members.get(part.name())));
        }
        return Stream.of(
                StoredValueLoader.singleValues(field, stored).findAny().isEmpty()
                        ? problem(path, "edit.emptied")
                        : problem(path, "edit.stale", new StoredText(formatter).of(field, stored)));
    }

    /** For each changed field in a child row: the name of that row, its label and its value. */
    private Stream<List<String>> cells(
            Field field, FieldPath path, @Nullable Object stored, String row, Set<String> changed) {
        return switch (field.structure()) {
            case CHILDREN ->
                StoredValueLoader.singleValues(field, stored)
                        .map(ObjectValues::of)
                        .flatMap(child -> cellsIn(
                                field,
                                Revision.pathOfKey(path, String.valueOf(child.get(ObjectValues.KEY))),
                                child,
                                formatter.of(child.object()),
                                changed));
            case EMBEDDED, RELATED -> cellsIn(field, path, stored, row, changed);
            default ->
                row.isEmpty() || !changed.contains(path.text())
                        ? Stream.empty()
                        : Stream.of(List.of(
                                row,
                                formatter.texts().translate(field.settings().label()),
                                new StoredText(formatter).of(field, stored)));
        };
    }

    private Stream<List<String>> cellsIn(
            Field field, FieldPath path, @Nullable Object stored, String row, Set<String> changed) {
        Map<String, @Nullable Object> members = membersOf(field, stored);
        return field.shape().components().stream()
                .flatMap(part -> cells(part, path.child(part.name()), members.get(part.name()), row, changed));
    }

    private static Map<String, @Nullable Object> membersOf(Field field, @Nullable Object stored) {
        return stored == null ? new HashMap<>() : ((RecordShape) field.shape().single()).membersOf(stored);
    }

    private Problem problem(FieldPath path, String messageKey, Object... arguments) {
        return formatter.texts().problem(path.text(), ProblemCodes.STALE, messageKey, arguments);
    }
}
