package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.FieldSpec;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.SectionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Names;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields, layout and page options of an action. It implements the public {@link FormSpec}. The declared form is
 * built at start-up and shared; a request that may customize it works on a {@link #copy}.
 */
public final class Form implements FormSpec {

    private final ActionModel action;
    private final AddedFieldFactory addedFieldFactory;
    private final List<Field> fields;
    private final int declaredCount;
    private final FormLayout layout;
    private final PageOptions options;
    private final Map<String, @Nullable Object> data = new HashMap<>();
    private final Map<String, Boolean> appliesByStep = new HashMap<>();
    private String stepForAddedFields = "";

    Form(ActionModel action, List<Field> fields, AddedFieldFactory addedFieldFactory) {
        this.action = action;
        this.addedFieldFactory = addedFieldFactory;
        this.fields = new ArrayList<>(fields);
        this.declaredCount = fields.size();
        this.layout = new FormLayout(action.form().sections());
        this.options = new PageOptions(action.form());
    }

    /** A copy of the declared form, for one request to change. */
    public Form copy() {
        return new Form(action, fields.stream().map(Field::copy).toList(), addedFieldFactory);
    }

    /** All top-level fields, including removed ones. */
    public List<Field> allFields() {
        return fields;
    }

    public boolean mayGainFields() {
        return action.has(StepModel.Kind.CUSTOMIZE);
    }

    /** The fields that {@code @Customize} methods have added. */
    public List<Field> addedFields() {
        return fields.subList(declaredCount, fields.size());
    }

    /** The field at a path; indexes in it are ignored. */
    public Optional<Field> find(String path) {
        return find(fields, path);
    }

    /** Like {@link #find(String)}, with a path that is relative to these fields. */
    public static Optional<Field> find(List<Field> fields, String path) {
        Optional<Field> found = Optional.empty();
        List<Field> candidates = fields;
        for (String name : FieldPath.of(path).names()) {
            found = candidates.stream()
                    .filter(field -> field.name().equals(name))
                    .findFirst();
            candidates = found.map(field -> field.shape().components()).orElse(List.of());
        }
        return found;
    }

    public Field get(String path) {
        return find(path)
                .orElseThrow(() -> new IllegalArgumentException("The form has no field '" + path + "'."
                        + Names.closest(path, fields.stream().map(Field::name).toList())
                                .map(hint -> " Did you mean '" + hint + "'?")
                                .orElse("")));
    }

    /** Whether the field at a path, or a record that contains it, is read-only or removed. */
    public boolean isFixed(String path) {
        return get(path).settings().isFixed()
                || FieldPath.of(path)
                        .parent()
                        .filter(parent -> isFixed(parent.text()))
                        .isPresent();
    }

    /** The paths, without indexes, of all fields that are neither removed nor records. */
    public List<String> leafPaths() {
        return leafPaths(fields, FieldPath.EMPTY).toList();
    }

    private static Stream<String> leafPaths(List<Field> candidates, FieldPath parent) {
        return candidates.stream()
                .filter(field -> !field.settings().isRemoved())
                .flatMap(field -> field.shape().single() instanceof RecordShape group
                        ? leafPaths(group.components(), parent.child(field.name()))
                        : Stream.of(parent.child(field.name()).text()));
    }

    /** The wizard step of the input that a path starts with; empty if the action is not a wizard. */
    public String stepOf(String path) {
        String input = FieldPath.of(path).input();
        return addedFields().stream()
                .filter(field -> field.name().equals(input))
                .findFirst()
                .flatMap(field -> field.settings().wizardStep())
                .orElseGet(() -> action.wizard().stepOf(input));
    }

    /** Sets the wizard step of the fields that are added from now on. The empty string means the last step. */
    public void setStepForAddedFields(String step) {
        stepForAddedFields = step;
    }

    /** Records whether a conditional wizard step applies, and updates its fields. */
    public void setStepApplies(String step, boolean applies) {
        appliesByStep.put(step, applies);
        fields.stream()
                .filter(field -> stepOf(field.name()).equals(step))
                .forEach(field -> field.settings().setStepApplies(applies));
    }

    public PageOptions options() {
        return options;
    }

    public Map<String, @Nullable Object> data() {
        return data;
    }

    /** The visible fields, arranged in sections and lines. */
    public List<FormLayout.ResolvedSection> layout() {
        return layout.resolve(FieldPath.EMPTY, fields);
    }

    /** The visible components of a group or a row in sections and lines; empty if the layout says nothing of them. */
    public List<FormLayout.ResolvedSection> layoutInside(FieldPath path) {
        FieldPath parent = path.withoutIndexes();
        return layout.arranges(parent)
                ? layout.resolve(parent, get(parent.text()).shape().components())
                : List.of();
    }

    /** Adds the keywords of a JSON Schema for an object of all the inputs. */
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        InputSchema.write(action, fields, schema, texts);
    }

    @Override
    public FieldSpec field(String path) {
        return get(path).settings();
    }

    @Override
    public FieldSpec add(String name, Class<?> type) {
        return add(addedFieldFactory.create(name, type, false));
    }

    @Override
    public FieldSpec addList(String name, Class<?> elementType) {
        return add(addedFieldFactory.create(name, elementType, true));
    }

    /**
     * Adding the same field twice returns the first one, because a {@code @Customize} method that takes the selected
     * object runs once for each object.
     */
    private FieldSpec add(Field field) {
        Optional<Field> known = addedFields().stream()
                .filter(other -> other.model().equals(field.model()))
                .findFirst();
        if (known.isEmpty() && find(field.name()).isPresent()) {
            throw new IllegalArgumentException("The form already has a field '" + field.name() + "'");
        } else if (known.isEmpty()) {
            fields.add(field);
            if (!stepForAddedFields.isEmpty()) {
                field.settings().setWizardStep(stepForAddedFields);
            }
            field.settings().setStepApplies(appliesByStep.getOrDefault(stepOf(field.name()), true));
        }
        return known.orElse(field).settings();
    }

    @Override
    public FormSpec fields(String... lines) {
        layout.clear();
        fieldset("", lines);
        return this;
    }

    @Override
    public Section fieldset(String title, String... lines) {
        SectionModel section = new SectionModel(title, "", false, "", List.of(lines));
        for (String path : section.names()) {
            get(path);
            if (FieldPath.of(path).indexCount() > 0) {
                throw new IllegalArgumentException(
                        "All rows have the same layout, so write '" + path + "' without an index");
            }
        }
        return layout.add(section);
    }

    @Override
    public FormSpec title(String title) {
        options.title = title;
        return this;
    }

    @Override
    public FormSpec help(String help) {
        options.help = help;
        return this;
    }

    @Override
    public FormSpec confirmLabel(String label) {
        options.confirmLabel = label;
        return this;
    }

    @Override
    public FormSpec cancelLabel(String label) {
        options.cancelLabel = label;
        return this;
    }

    @Override
    public FormSpec listObjects(boolean list) {
        options.listObjects = list;
        return this;
    }

    @Override
    public FormSpec template(String template) {
        options.template = template;
        return this;
    }

    @Override
    public FormSpec redirect(URI location) {
        options.redirect = location;
        return this;
    }

    @Override
    public FormSpec data(String name, @Nullable Object value) {
        data.put(name, value);
        return this;
    }
}
