package io.quarkiverse.actions.runtime.run.state;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.column.AttributeColumns;
import io.quarkiverse.actions.runtime.column.RefusedWrite;
import io.quarkiverse.actions.runtime.input.field.ColumnBounds;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.parse.ColumnInput;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Puts the database's refusal of a write on the fields whose columns it names. The database alone decides about unique
 * and check constraints, so no answer can be out of date, and none is needed for a call that passes.
 */
record ColumnErrorAttribution(Run run, RefusedWrite refusal) {

    /** The rejection with its problem on fields, or the rejection itself if no field is to blame. */
    static Rejection apply(Rejection rejection, Throwable failure, Run run) {
        List<Problem> problems =
                of(failure, run).map(ColumnErrorAttribution::problems).orElse(List.of());
        return problems.isEmpty() ? rejection : new Rejection(problems, failure);
    }

    /** Reads the form's tables again if they do not explain a failure, since a migration may have added its constraint. */
    static Uni<?> prepare(Throwable failure, Run run) {
        List<AttributeColumns> columns =
                of(failure, run).filter(attribution -> attribution.problems().isEmpty()).stream()
                        .flatMap(attribution ->
                                attribution.form().leafPaths().stream().flatMap(attribution::columnsOf))
                        .toList();
        return columns.isEmpty()
                ? Uni.createFrom().voidItem()
                : columns.get(0)
                        .catalog()
                        .reread(columns.stream().map(AttributeColumns::table).collect(toSet()))
                        .onFailure()
                        .recoverWithNull();
    }

    private static Optional<ColumnErrorAttribution> of(Throwable failure, Run run) {
        return run.action().change().attributes().isEmpty() || failure instanceof Rejection
                ? Optional.empty()
                : RefusedWrite.of(failure).map(refusal -> new ColumnErrorAttribution(run, refusal));
    }

    private List<Problem> problems() {
        if (refusal.kind() == RefusedWrite.Kind.SIZE) {
            return run.inColumns(run.givenAttributes().all()).stream()
                    .flatMap(value -> value.overflow().stream())
                    .toList();
        }
        List<ColumnInput> given = run.inColumns(run.givenAttributes().all()).stream()
                .filter(value -> value.columns().isNamedBy(refusal))
                .filter(value -> refusal.kind() != RefusedWrite.Kind.NULL
                        || value.value().get() == null)
                .toList();
        List<String> paths = given.isEmpty() ? untouchedFields() : culpritsAmong(given);
        return paths.stream().map(this::problem).toList();
    }

    /** Several rows of the form may be stored in one table. The parameters of the statement tell them apart. */
    private List<String> culpritsAmong(List<ColumnInput> given) {
        Map<Optional<FieldPath>, List<ColumnInput>> rows = given.stream()
                .collect(groupingBy(value -> value.path().enclosingElement(), LinkedHashMap::new, toList()));
        long best = rows.values().stream().mapToLong(this::countSent).max().orElse(0);
        long tied = rows.values().stream().filter(row -> countSent(row) == best).count();
        // Rows that tie over a duplicate are both at fault. Any other tie is a chance match with another parameter.
        boolean unknown =
                refusal.kind() == RefusedWrite.Kind.DUPLICATE ? best == 0 : refusal.kind() != RefusedWrite.Kind.NULL;
        if (tied > 1 && unknown) {
            return given.stream()
                    .map(value -> controlOf(value.path().text()))
                    .distinct()
                    .toList();
        }
        return pathsOf(rows.values().stream()
                .filter(row -> countSent(row) == best)
                .flatMap(List::stream)
                .toList());
    }

    private long countSent(List<ColumnInput> row) {
        return row.stream().filter(value -> value.wasSentIn(refusal)).count();
    }

    private static List<String> pathsOf(List<ColumnInput> values) {
        return values.stream().map(value -> value.path().text()).distinct().toList();
    }

    private boolean isAboutOneKey() {
        return refusal.kind() == RefusedWrite.Kind.DUPLICATE || refusal.kind() == RefusedWrite.Kind.REFERENCE;
    }

    /** Fields that were left as they are. A stored key was in order, so in an edit the body must have broken it. */
    private List<String> untouchedFields() {
        return isAboutOneKey() && run.action().change().kind() == ChangeModel.Kind.EDIT
                ? List.of()
                : namedFields().stream().map(this::controlOf).distinct().toList();
    }

    private List<String> namedFields() {
        return form().leafPaths().stream()
                .filter(path -> !form().isFixed(path))
                .filter(path -> columnsOf(path).anyMatch(columns -> columns.isNamedBy(refusal)))
                .toList();
    }

    private Stream<AttributeColumns> columnsOf(String path) {
        return Stream.ofNullable(form().get(path).bounds().column()).map(ColumnBounds::columns);
    }

    /** The path of a field, or of the outermost list around it, since the row is not known. */
    private String controlOf(String path) {
        FieldPath control = FieldPath.EMPTY;
        for (String name : FieldPath.of(path).names()) {
            control = control.child(name);
            if (form().get(control.text()).shape() instanceof ListShape) {
                break;
            }
        }
        return control.text();
    }

    private Problem problem(String path) {
        boolean forRows = !form().get(path).shape().components().isEmpty();
        List<String> labels = namedFields().stream()
                .map(form()::get)
                .map(this::labelOf)
                .distinct()
                .toList();
        String key = switch (refusal.kind()) {
            case DUPLICATE ->
                labels.size() > 1 ? "column.duplicate-together" : forRows ? "database.duplicate" : "column.duplicate";
            case NULL -> forRows ? "database.null" : "input.required";
            default -> forRows ? "database.check" : "column.check";
        };
        return run.texts().problem(path, ProblemCodes.CONFLICT, key, String.join(", ", labels));
    }

    private String labelOf(Field field) {
        return run.texts().translate(field.settings().label());
    }

    private Form form() {
        return run.inputs().form();
    }
}
