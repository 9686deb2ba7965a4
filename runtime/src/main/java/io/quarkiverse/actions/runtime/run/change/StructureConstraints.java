package io.quarkiverse.actions.runtime.run.change;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldAttribute;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks the input for an embedded object, a related one or a collection against the constraints of their classes. */
public final class StructureConstraints {

    private final ConstraintChecker constraints;
    private final Texts texts;
    private final Set<Problem> problems = new LinkedHashSet<>();

    private StructureConstraints(ConstraintChecker constraints, Texts texts) {
        this.constraints = constraints;
        this.texts = texts;
    }

    /** The problems, each on the path of its field. What an edit leaves as it is stored is not checked. */
    public static List<Problem> check(Field input, @Nullable Object value, ConstraintChecker constraints, Texts texts) {
        StructureConstraints check = new StructureConstraints(constraints, texts);
        boolean edits = input.requireAttribute().change().kind() == ChangeModel.Kind.EDIT;
        if (!edits || value != input.settings().storedValue()) {
            check.attribute(input, input.path(), value);
        }
        return List.copyOf(check.problems);
    }

    private void attribute(Field field, FieldPath path, @Nullable Object value) {
        FieldAttribute attribute = field.requireAttribute();
        if (field.settings().isFixed()) {
            return;
        } else if (field.structure() != Structure.CHILDREN && !(value instanceof ObjectValues)) {
            constraints
                    .checkAttribute(attribute.owner(), field.name(), asDeclared(field, value), texts)
                    .forEach(problem ->
                            problems.add(new Problem(null, null, path.text(), problem.code(), problem.message())));
        }
        if (value != null
                && field.structure() != Structure.VALUE
                && field.shape().single() instanceof RecordShape group) {
            field.shape().forEach(value, path, (objectPath, object) -> object(field, group, objectPath, object));
        }
    }

    /** A validator may expect the attribute's own type of collection. */
    private static @Nullable Object asDeclared(Field field, @Nullable Object value) {
        if (!field.structure().isCollection() || !(value instanceof Collection<?> entries)) {
            return value;
        }
        Collection<Object> declared = field.requireAttribute().access().newCollection();
        declared.addAll(entries);
        return declared;
    }

    private void object(Field field, RecordShape group, FieldPath path, Object object) {
        if (object instanceof ObjectValues values && (values.isDeleted() || values.isUnchanged())) {
            return;
        }
        Map<String, @Nullable Object> members = group.membersOf(object);
        group.components().forEach(part -> attribute(part, path.child(part.name()), members.get(part.name())));
        if (field.requireAttribute().isValueObject()) {
            // An embeddable may also have constraints across its parts. Those on a single part are done with.
            List<String> parts = field.requireAttribute().access().partNames();
            List<Problem> found = new ArrayList<>();
            constraints.recordChecker(found, texts).visit(field, path, object);
            for (Problem problem : found) {
                String below =
                        requireNonNull(problem.field()).substring(path.text().length());
                if (below.isEmpty()
                        || !parts.contains(FieldPath.of(below.substring(1)).input())) {
                    problems.add(new Problem(null, null, path.text(), problem.code(), problem.message()));
                }
            }
        }
    }
}
