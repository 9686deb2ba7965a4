package io.quarkiverse.actions.runtime.model;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Download;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Surface;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the build has found out about one action, after verifying it and sorting its steps.
 *
 * @param entity the class of the entity that it selects or belongs to
 * @param selection the name of the {@code @Selected} parameter
 * @param selectedBy the attribute that identifies the selected objects; empty for the id
 * @param lock {@code NONE} if it is not transactional
 * @param steps what runs before the body, in running order
 * @param resultType the type of its result, in Jackson's canonical form
 */
public record ActionModel(
        String group,
        String name,
        String label,
        String description,
        @Nullable String entity,
        ActionRef.Kind kind,
        @Nullable String selection,
        String selectedBy,
        String successMessage,
        String successUrl,
        String path,
        List<Surface> surfaces,
        Bulk bulk,
        RowLock lock,
        List<String> lockRelated,
        boolean transactional,
        boolean destructive,
        boolean primary,
        boolean preview,
        Background background,
        boolean history,
        ChangeModel change,
        WizardModel wizard,
        AccessModel access,
        List<InputModel> inputs,
        FormModel form,
        @Nullable ForEachModel forEach,
        List<StepModel> steps,
        MethodModel body,
        String resultType) {

    /**
     * The name under which a pipeline's {@code Args} hold the selection as an {@code EntitySet}. Names that start with
     * {@code #} are internal, and are never shown to the application.
     */
    public static final String SET = "#set";

    /** The name of the current object in the {@code Args}, if the action has no parameter for it. */
    public static final String OBJECT = "#object";

    /** The name of the map that holds the values of the fields that {@code @Customize} methods have added. */
    public static final String ADDED = "#added";

    /** The name of the list of what each call of the body has returned, for an {@code @OnSuccess} method. */
    public static final String RESULTS = "#results";

    /** Whether an {@code @OnSuccess} method takes all results, so that a run has to keep them. */
    public boolean readsAllResults() {
        for (StepModel step : steps) {
            if (step.kind() == StepModel.Kind.ON_SUCCESS && step.reads().contains(RESULTS)) {
                return true;
            }
        }
        return false;
    }

    /** The name of the current object. */
    public String objectName() {
        return kind == ActionRef.Kind.OBJECT ? requireNonNull(selection) : OBJECT;
    }

    public boolean has(StepModel.Kind wanted) {
        for (StepModel step : steps) {
            if (step.kind() == wanted) {
                return true;
            }
        }
        return false;
    }

    /** Whether its form can differ from one request to the next. */
    public boolean hasDynamicForm() {
        return has(StepModel.Kind.CUSTOMIZE)
                || has(StepModel.Kind.INITIAL)
                || has(StepModel.Kind.PREFILL_FROM_ENTITY)
                || isWizard();
    }

    public boolean returnsDownload() {
        return resultType.equals(Download.class.getName());
    }

    public String id() {
        return group + "." + name;
    }

    /**
     * Whether a {@code @Choices} method restricts the values of the field at this path. The path has no list indexes.
     */
    public boolean hasChoices(String input) {
        return steps.stream()
                .anyMatch(step ->
                        step.kind() == StepModel.Kind.CHOICES && step.target().equals(input));
    }

    /** Whether a {@code @Normalize} method replaces the input that this path starts with. */
    public boolean normalizes(String path) {
        String input = FieldPath.of(path).input();
        return steps.stream()
                .anyMatch(step ->
                        step.kind() == StepModel.Kind.NORMALIZE && step.target().equals(input));
    }

    /** The body and the companions. */
    public Stream<MethodModel> methods() {
        return Stream.concat(Stream.of(body), steps.stream().map(StepModel::method));
    }

    public boolean selects() {
        return kind != ActionRef.Kind.STANDALONE;
    }

    public boolean isWizard() {
        return !wizard.pages().isEmpty();
    }

    /** Whether its inputs are collected over several pages before it runs. */
    public boolean hasSeveralPages() {
        return isWizard() || preview;
    }

    /** Whether it is an edit that may change several objects, and so reads its attributes for each of them. */
    public boolean allowsBulkEdit() {
        return has(StepModel.Kind.CHECK_BULK_EDIT);
    }

    /** Whether a page or the API may select only one object for it. */
    public boolean takesSingleObject() {
        return (change.kind() == ChangeModel.Kind.EDIT && !allowsBulkEdit())
                || (kind == ActionRef.Kind.OBJECT && returnsDownload());
    }

    /** The names of the values that its body needs. */
    public List<String> bodyReads() {
        Stream<String> changed = change.kind() == ChangeModel.Kind.NONE ? Stream.empty() : change.attributes().stream();
        return Stream.concat(body.reads().stream(), changed).distinct().toList();
    }
}
