package io.quarkiverse.actions.runtime.run.dryrun;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.choice.AllowedValues;
import io.quarkiverse.actions.runtime.input.choice.Option;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.field.ChoiceSource;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.parse.BulkEditFields;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.run.scope.CallerSearch;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.run.state.Selection;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.smallrye.mutiny.Uni;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Loads what a page shows of a form, once a dry run has shaped it: the options of its pickers, and the labels of its objects. */
final class FormStateLoader {

    private static final int MAX_LISTED_OBJECTS = 20;

    private final Run run;
    private final Form form;
    private final List<Problem> problems;
    private final AdminRegistry admins;
    private final PickerLoader pickerLoader;

    /** {@code problems} are those that the dry run has found. */
    FormStateLoader(Run run, List<Problem> problems, AdminRegistry admins) {
        this.run = run;
        this.form = run.inputs().form();
        this.problems = problems;
        this.admins = admins;
        this.pickerLoader = new PickerLoader(
                run.texts(), run.submission().input().localeAndZone(), new CallerSearch(admins, run.caller()));
    }

    /** With a {@code step}, only the pickers of that wizard step get options. */
    Uni<FormState> load(Map<String, PickerLoader.Search> searches, @Nullable String step) {
        Set<String> ticked = run.isBulkEdit() ? offerForBulkEdit() : Set.of();
        Map<String, Object> values = run.inputs().formValues();
        Map<String, Set<String>> chosen = new HashMap<>();
        collect("", values, chosen);
        Map<String, Picker> pickers = new HashMap<>();
        List<Problem> failedPreconditions = failedPreconditions();
        Set<String> ineligible = Failures.keysOf(failedPreconditions);
        List<EntityKey> eligible = run.selection().map(Selection::keys).orElse(List.of()).stream()
                .filter(key -> !ineligible.contains(key.text()))
                .toList();
        return Sequence.forEach(form.leafPaths(), path -> {
                    Field field = form.get(path);
                    Set<String> held = chosen.getOrDefault(path, Set.of());
                    boolean shown = step == null || step.equals(form.stepOf(path));
                    return withAllowedValues(
                            path,
                            allowed -> (shown
                                            ? pickerLoader.of(
                                                    allowed,
                                                    field.pickerWidget(),
                                                    held,
                                                    searches.getOrDefault(path, PickerLoader.Search.NONE))
                                            : pickerLoader.chosenOnly(allowed, held))
                                    .invoke(picker -> pickers.put(path, pickerLoader.withStoredValue(picker, field))));
                })
                .chain(() -> objects(eligible))
                .map(objects -> new FormState(
                        eligible.size(),
                        objects,
                        failedPreconditions,
                        run.problemOrigins().inputProblems(problems),
                        form,
                        values,
                        pickers,
                        run.formProgress().steps(),
                        run.formProgress().revision(),
                        run.outcome().messages().stream().distinct().toList(),
                        run.isBulkEdit() ? Optional.of(ticked) : Optional.empty()));
    }

    /** Takes the values of the last object out of the form, and gives the paths of the fields that are ticked. */
    private Set<String> offerForBulkEdit() {
        form.allFields().forEach(FormStateLoader::forgetObject);
        return BulkEditFields.leaves(form.allFields(), run.submission().input().valuesFor(form.allFields())).stream()
                .filter(BulkEditFields.Leaf::isSent)
                .map(leaf -> leaf.path().text())
                .collect(toSet());
    }

    private static void forgetObject(Field field) {
        if (field.attribute() != null) {
            field.settings().offerForBulkEdit();
            if (!BulkEditFields.isLeaf(field)) {
                field.shape().components().forEach(FormStateLoader::forgetObject);
            }
        }
    }

    Uni<Picker> search(String path, PickerLoader.Search search) {
        Failures.rejectIfAny(failedPreconditions());
        if (!form.leafPaths().contains(path) || form.isFixed(path)) {
            throw run.texts().rejection(ProblemCodes.UNKNOWN_MEMBER, "input.unknown", path);
        }
        return withAllowedValues(path, allowed -> pickerLoader.search(allowed, search))
                .replaceIfNullWith(new Picker(List.of(), List.of(), true, false));
    }

    /** The problems that no input could solve. */
    private List<Problem> failedPreconditions() {
        return problems.stream()
                .filter(problem -> !run.problemOrigins().dependsOnInput(problem)
                        && !problem.code().equals(ProblemCodes.UNANSWERED))
                .distinct()
                .toList();
    }

    /** Gives null for a field without choices, or whose {@code @Choices} method could not be asked. */
    private Uni<Picker> withAllowedValues(String path, Function<AllowedValues, Uni<Picker>> work) {
        AllowedValues allowed = allowedValuesOf(path).orElse(null);
        if (allowed == null) {
            return Uni.createFrom().nullItem();
        }
        if (!(allowed.shape() instanceof EntityShape entity) || form.isFixed(path)) {
            return work.apply(allowed);
        }
        return admins.restrictToScope(QuerySet.all(entity.lookup().type().javaType()), run.caller())
                .chain(scope -> work.apply(
                        scope.isRestricted()
                                ? allowed.and(new AllowedValues(entity, ChoiceSource.of(scope)))
                                : allowed));
    }

    private Optional<AllowedValues> allowedValuesOf(String path) {
        Field field = form.get(path);
        Optional<AllowedValues> own = AllowedValues.customizedFor(field);
        if (form.isFixed(path)) {
            // A read-only field takes only the label of its value from its choices.
            Optional<AllowedValues> labelled = own.or(() -> run.formProgress().allowedValuesOf(path))
                    .filter(allowed -> !allowed.labels().isEmpty());
            return AllowedValues.unrestricted(field.shape().single())
                    .map(all -> labelled.map(all::withLabelsOf).orElse(all))
                    .or(() -> labelled);
        } else if (run.action().hasChoices(path)) {
            return run.formProgress()
                    .allowedValuesOf(path)
                    .map(allowed -> own.map(allowed::and).orElse(allowed));
        }
        return own.or(() -> AllowedValues.unrestricted(field.shape().single()));
    }

    private static void collect(String path, Object value, Map<String, Set<String>> texts) {
        if (value instanceof Map<?, ?> members) {
            members.forEach((name, member) ->
                    collect(FieldPath.of(path).child(name.toString()).text(), member, texts));
        } else if (value instanceof List<?> elements) {
            elements.forEach(element -> collect(path, element, texts));
        } else {
            texts.computeIfAbsent(path, key -> new LinkedHashSet<>()).add(value.toString());
        }
    }

    private Uni<List<Option>> objects(List<EntityKey> eligible) {
        Selection selection = run.selection().orElse(null);
        if (selection == null) {
            return Uni.createFrom().item(List.of());
        }
        List<EntityKey> listed = run.keys().size() == 1
                ? selection.keys()
                : eligible.stream().limit(MAX_LISTED_OBJECTS).toList();
        EntityType<?> type = selection.lookup().type();
        return (selection.loaded() != null ? Uni.createFrom().item(selection) : selection.load(listed, run.texts()))
                .map(found -> requireNonNull(found.loaded()).stream()
                        .filter(object -> listed.contains(selection.lookup().key(object)))
                        .map(object -> new Option(type.key(object).text(), type.label(object, run.texts())))
                        .toList());
    }
}
