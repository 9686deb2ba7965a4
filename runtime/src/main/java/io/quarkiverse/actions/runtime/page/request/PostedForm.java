package io.quarkiverse.actions.runtime.page.request;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.form.ConflictMerge;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.parse.BulkEditFields;
import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.input.parse.RequestFingerprint;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The body of a form's POST, as raw input. {@link PostedFormReader} turns its flat names into structured values. */
public final class PostedForm implements FormContent {

    private final FormParameters parameters;
    private final LocaleAndZone localeAndZone;
    private final Map<String, Object> saved;

    /** Null unless the page was stale, and is to be shown again. */
    private final @Nullable ConflictMerge merge;

    /** The name in the page of each row that has been read, by its path in the input. */
    private final Map<FieldPath, FieldPath> rowNames = new HashMap<>();

    public PostedForm(FormParameters parameters, LocaleAndZone localeAndZone) {
        this(parameters, localeAndZone, Map.of(), null);
    }

    private PostedForm(
            FormParameters parameters,
            LocaleAndZone localeAndZone,
            Map<String, Object> saved,
            @Nullable ConflictMerge merge) {
        this.parameters = parameters;
        this.localeAndZone = localeAndZone;
        this.saved = saved;
        this.merge = merge;
    }

    /**
     * The same post as part of a wizard: read in the wizard's locale and time zone, and able to refer by their handles
     * to the uploads and secrets that are saved in its draft.
     */
    public PostedForm inWizard(LocaleAndZone wizardLocaleAndZone, Map<String, Object> savedByHandle) {
        return new PostedForm(parameters, wizardLocaleAndZone, savedByHandle, merge);
    }

    /**
     * Prepares an edit for another try after someone else has changed the entity. It drops the revision, and treats the
     * fields that the user had not changed as new, so that they are prefilled with the entity's new values.
     */
    public PostedForm withCurrentRevision() {
        Revision old = revision().orElseThrow();
        // An unticked box posts nothing.
        String changedFields = Arrays.stream(
                        controls().value(ControlName.FIELDS).orElse("").split(" ", -1))
                .filter(name -> !old.hadValue(name, parameters.first(name).orElse("false")))
                .collect(joining(" "));
        Map<String, List<Object>> rebased = new HashMap<>(parameters.byName());
        rebased.remove(ControlName.REVISION.text());
        rebased.put(ControlName.FIELDS.text(), List.of(changedFields));
        return new PostedForm(FormParameters.of(rebased), localeAndZone, saved, new ConflictMerge(old, localeAndZone));
    }

    /**
     * Distinguishes it from a post of the same form with other values, including those of fields that a request adds.
     */
    public RequestFingerprint fingerprint(List<Field> declared, UnaryOperator<String> withCall) {
        Map<String, Object> members = new HashMap<>(valuesFor(declared));
        parameters.byName().forEach((name, values) -> {
            String input = FieldPath.of(name).input();
            if (!ControlName.isReserved(name)
                    && declared.stream().noneMatch(field -> field.name().equals(input))) {
                members.put(name, values);
            }
        });
        return MaskedInput.fingerprint(declared, members, localeAndZone, withCall);
    }

    public boolean hasUploads() {
        return parameters.byName().values().stream().flatMap(List::stream).anyMatch(Upload.class::isInstance);
    }

    /**
     * Translates a path in the input to the name of its control in the page, where untouched rows still have an index.
     */
    public FieldPath nameInPage(FieldPath path) {
        FieldPath row = path.enclosingElement().orElse(path);
        return path.replaceStart(row, rowNames.getOrDefault(row, row));
    }

    @Override
    public FormControls controls() {
        return new FormControls(parameters);
    }

    @Override
    public boolean isPristine() {
        return parameters.byName().equals(Map.of(ControlName.FIELDS.text(), List.of("")));
    }

    @Override
    public Optional<Revision> revision() {
        return controls().value(ControlName.REVISION).map(Revision::new);
    }

    @Override
    public LocaleAndZone localeAndZone() {
        return localeAndZone;
    }

    @Override
    public boolean isNew(String input) {
        return controls().lacksFieldFor(input);
    }

    @Override
    public Map<String, ?> valuesFor(List<Field> fields) {
        Map<String, Object> values = read(fields, false);
        return hasTicks() ? BulkEditFields.keepTicked(fields, values, controls()::isTicked) : values;
    }

    @Override
    public boolean hasTicks() {
        return controls().has(ControlName.TICK);
    }

    @Override
    public Map<String, ?> formValuesFor(List<Field> fields) {
        return read(fields, controls().asksForRedraw());
    }

    private Map<String, Object> read(List<Field> fields, boolean keepBlankRows) {
        Map<String, Object> posted = new PostedFormReader(parameters, localeAndZone, saved, keepBlankRows, rowNames)
                .read(fields.stream().filter(field -> !isNew(field.name())).toList());
        return merge == null ? posted : merge.of(fields, posted);
    }
}
