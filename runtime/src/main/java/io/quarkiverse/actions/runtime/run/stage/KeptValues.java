package io.quarkiverse.actions.runtime.run.stage;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.GivenValue;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.run.state.Run;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The stored values that an edit leaves as they are. They stay valid even if they are no longer among their choices, or
 * nobody could correct a name without first finding a new keeper. That ends once the caller changes an input that the
 * choices depend on: a city does not stay valid in another country.
 */
final class KeptValues {

    private final boolean anyKept;
    private final Set<FieldPath> changed;

    /** {@code giveChoices} picks the steps whose methods give the choices. */
    KeptValues(Run run, String input, Predicate<StepModel> giveChoices) {
        ActionModel action = run.action();
        boolean edits = action.change().kind() == ChangeModel.Kind.EDIT;
        this.changed = edits ? changesOf(input, run) : Set.of();
        this.anyKept = edits
                && inputsReadBy(giveChoices, action).stream()
                        .filter(name -> !name.equals(input))
                        .allMatch(name -> action.change().attributes().contains(name)
                                && changesOf(name, run).isEmpty());
    }

    private static Set<FieldPath> changesOf(String input, Run run) {
        return run.givenAttributes().of(input).stream()
                .filter(given -> isChange(run.inputs().form().get(given.path().text()), given))
                .map(GivenValue::path)
                .collect(toSet());
    }

    /** Whether a single value, which may be an element of its field's list, was there before. */
    boolean contains(Field field, FieldPath path, Object value) {
        if (!anyKept || field.attribute() == null) {
            return false;
        } else if (field.shape() instanceof ListShape) {
            return field.settings().storedValue() instanceof Collection<?> stored
                    && stored.stream().anyMatch(element -> isSame(field, element, value));
        }
        return !changed.contains(path);
    }

    private static boolean isChange(Field field, GivenValue given) {
        boolean single = field.shape() instanceof ScalarShape || field.shape() instanceof EntityShape;
        return !single || !isSame(field, given.stored(), given.get());
    }

    private static boolean isSame(Field field, @Nullable Object stored, @Nullable Object value) {
        if (stored == null || value == null) {
            return Objects.equals(stored, value);
        } else if (field.shape().single() instanceof EntityShape entity) {
            return entity.lookup().key(stored).equals(entity.lookup().key(value));
        }
        return field.shape().single() instanceof ScalarShape scalar
                && scalar.type().isSameValue(stored, value);
    }

    /** Steps are in running order, so going backwards meets each derived value after its readers. */
    private static List<String> inputsReadBy(Predicate<StepModel> wanted, ActionModel action) {
        Set<String> read = new HashSet<>();
        for (int i = action.steps().size() - 1; i >= 0; i--) {
            StepModel step = action.steps().get(i);
            if (wanted.test(step) || (step.kind() == StepModel.Kind.DERIVE && read.contains(step.target()))) {
                read.addAll(step.reads());
            }
        }
        return action.inputs().stream()
                .map(InputModel::name)
                .filter(read::contains)
                .toList();
    }
}
