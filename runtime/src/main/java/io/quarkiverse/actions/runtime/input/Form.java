package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.FieldSpec;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.runtime.model.FormModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.SectionModel;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Texts;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields, layout and page options of an action: as declared, or a copy that one request has customized. */
public final class Form implements FormSpec {

    private final FormBuilder factory;
    private final FormModel model;
    private final List<Field> fields;
    private final int declared;
    private final List<Part> parts = new ArrayList<>();
    private final Map<String, @Nullable Object> data = new HashMap<>();
    private final PageOptions options;
    private final Map<String, Boolean> decided = new HashMap<>();
    private String shaping = "";

    /** A section with the fields of each of its lines. */
    public record Layout(SectionModel section, List<List<Field>> lines) {}

    Form(FormBuilder factory, FormModel model, List<Field> fields) {
        this.factory = factory;
        this.model = model;
        this.fields = new ArrayList<>(fields);
        this.declared = fields.size();
        this.options = new PageOptions(model);
        model.sections().forEach(section -> parts.add(new Part(section)));
    }

    /** A copy of the declared form, for one request to change. */
    public Form copy() {
        return new Form(factory, model, fields.stream().map(Field::copy).toList());
    }

    /** All the fields, removed ones too. */
    public List<Field> all() {
        return fields;
    }

    boolean canGrow() {
        return factory.action().has(StepModel.Kind.CUSTOMIZE);
    }

    /** The fields that no parameter declares. */
    public List<Field> added() {
        return fields.subList(declared, fields.size());
    }

    /** The field at a path; indexes in it are ignored. */
    public Optional<Field> find(String path) {
        return find(fields, path);
    }

    /** Like {@link #find(String)}, from these fields down. */
    public static Optional<Field> find(List<Field> fields, String path) {
        Optional<Field> found = Optional.empty();
        List<Field> candidates = fields;
        for (String name : withoutIndexes(path).split("\\.", -1)) {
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

    /** Whether the field at a path, or one around it, is read-only or removed. */
    public boolean isFixed(String path) {
        return get(path).settings().isFixed()
                || (path.contains(".") && isFixed(path.substring(0, path.lastIndexOf('.'))));
    }

    /** The paths, without indexes, of the shown fields that have no fields inside them. */
    public List<String> leafPaths() {
        return leafPaths(fields, "").toList();
    }

    private static Stream<String> leafPaths(List<Field> candidates, String prefix) {
        return candidates.stream()
                .filter(field -> !field.settings().isRemoved())
                .flatMap(field -> field.shape().one() instanceof RecordShape group
                        ? leafPaths(group.components(), prefix + field.name() + ".")
                        : Stream.of(prefix + field.name()));
    }

    public static String withoutIndexes(String path) {
        return path.indexOf('[') < 0 ? path : path.replaceAll("\\[[^]]*]", "");
    }

    /** The step of the input that a path leads into; empty outside a wizard. */
    public String stepOf(String path) {
        String input = InputModel.rootOf(path);
        return added().stream()
                .filter(field -> field.name().equals(input))
                .findFirst()
                .flatMap(field -> field.settings().step())
                .orElseGet(() -> factory.action().wizard().stepOf(input));
    }

    /** Puts the fields that are added from now on on a step; on the last if it is empty. */
    public void shape(String step) {
        shaping = step;
    }

    /** Notes whether a conditional step applies. */
    public void decide(String step, boolean applies) {
        decided.put(step, applies);
        fields.stream()
                .filter(field -> stepOf(field.name()).equals(step))
                .forEach(field -> field.settings().decide(applies));
    }

    public PageOptions options() {
        return options;
    }

    public Map<String, @Nullable Object> data() {
        return data;
    }

    /** The fields that are shown. One that is named twice stands in the later place, and those never named at the end. */
    public List<Layout> layout() {
        Set<String> placed = new HashSet<>();
        Deque<Layout> sections = new ArrayDeque<>();
        for (int i = parts.size() - 1; i >= 0; i--) {
            sections.addFirst(layoutOf(parts.get(i).section, placed));
        }
        sections.addLast(layoutOf(
                new SectionModel("", "", false, fields.stream().map(Field::name).toList()), placed));
        return sections.stream().filter(section -> !section.lines().isEmpty()).toList();
    }

    private Layout layoutOf(SectionModel section, Set<String> placed) {
        return new Layout(
                section,
                section.lines().stream()
                        .map(line -> SectionModel.namesOf(line).stream()
                                .filter(placed::add)
                                .map(this::get)
                                .filter(field -> !field.settings().isRemoved())
                                .toList())
                        .filter(line -> !line.isEmpty())
                        .toList());
    }

    /** Adds the keywords of a JSON Schema for an object of all the inputs. */
    public void describe(Map<String, Object> schema, Texts texts) {
        Field.describeInputs(factory.action(), fields, schema, texts);
    }

    @Override
    public FieldSpec field(String path) {
        return get(path).settings();
    }

    @Override
    public FieldSpec add(String name, Class<?> type) {
        return add(factory.added(name, type, false));
    }

    @Override
    public FieldSpec addList(String name, Class<?> elementType) {
        return add(factory.added(name, elementType, true));
    }

    /** Adding a field again gives the first, since a method that takes the selected object runs for each. */
    private FieldSpec add(Field field) {
        Optional<Field> known = added().stream()
                .filter(other -> other.model().equals(field.model()))
                .findFirst();
        if (known.isEmpty() && find(field.name()).isPresent()) {
            throw new IllegalArgumentException("The form already has a field '" + field.name() + "'");
        } else if (known.isEmpty()) {
            fields.add(field);
            if (!shaping.isEmpty()) {
                field.settings().placeOn(shaping);
            }
            field.settings().decide(decided.getOrDefault(stepOf(field.name()), true));
        }
        return known.orElse(field).settings();
    }

    @Override
    public FormSpec fields(String... lines) {
        parts.clear();
        fieldset("", lines);
        return this;
    }

    @Override
    public Section fieldset(String title, String... lines) {
        for (String name : Arrays.stream(lines)
                .flatMap(line -> SectionModel.namesOf(line).stream())
                .toList()) {
            if (!fields.contains(get(name))) {
                throw new IllegalArgumentException("A layout places whole inputs, not '" + name + "'");
            }
        }
        Part part = new Part(new SectionModel(title, "", false, List.of(lines)));
        parts.add(part);
        return part;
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

    private static final class Part implements Section {

        private SectionModel section;

        Part(SectionModel section) {
            this.section = section;
        }

        @Override
        public Section description(String description) {
            section = new SectionModel(section.title(), description, section.collapsed(), section.lines());
            return this;
        }

        @Override
        public Section collapsed(boolean collapsed) {
            section = new SectionModel(section.title(), section.description(), collapsed, section.lines());
            return this;
        }
    }
}
