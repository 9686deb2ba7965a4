package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.SectionModel;
import io.quarkiverse.actions.runtime.text.HtmlRules;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The arrangement of a form's inputs in sections and lines. */
public final class FormLayout {

    private final List<MutableSection> sections = new ArrayList<>();

    /** A section with the fields on each of its lines. */
    public record ResolvedSection(SectionModel section, List<List<Field>> lines) {}

    FormLayout(List<SectionModel> declared) {
        declared.forEach(this::add);
    }

    void clear() {
        sections.clear();
    }

    FormSpec.Section add(SectionModel model) {
        MutableSection section = new MutableSection(model);
        sections.add(section);
        return section;
    }

    /** Whether a line names a component of the record, or of the rows, at this path. */
    boolean arranges(FieldPath parent) {
        return sections.stream()
                .flatMap(each -> each.section.names().stream())
                .anyMatch(name -> name.startsWith(parent.childPrefix()));
    }

    /**
     * Places the {@code fields} of one level that are not removed: the inputs, or the components of the record at
     * {@code parent}. A field that is named twice appears in the later place, and fields that are never named go into
     * a last section without a title. Empty lines and sections are dropped.
     */
    List<ResolvedSection> resolve(FieldPath parent, List<Field> fields) {
        Map<String, Field> unplaced = new HashMap<>();
        fields.forEach(field -> unplaced.put(field.name(), field));
        List<SectionModel> level = sectionsAt(parent);
        Deque<ResolvedSection> resolved = new ArrayDeque<>();
        for (int i = level.size() - 1; i >= 0; i--) {
            resolved.addFirst(resolve(level.get(i), unplaced));
        }
        resolved.addLast(
                resolve(SectionModel.untitled(fields.stream().map(Field::name).toList()), unplaced));
        return resolved.stream().filter(section -> !section.lines().isEmpty()).toList();
    }

    private static ResolvedSection resolve(SectionModel section, Map<String, Field> unplaced) {
        return new ResolvedSection(
                section,
                section.lines().stream()
                        .map(line -> SectionModel.namesOf(line).stream()
                                .flatMap(name -> Stream.ofNullable(unplaced.remove(name)))
                                .filter(field -> !field.settings().isRemoved())
                                .toList())
                        .filter(line -> !line.isEmpty())
                        .toList());
    }

    /**
     * The sections as one level sees them, with names that are relative to {@code parent}. A section has its title in
     * the innermost record that holds all its fields. Further in it gives only lines, and further out nothing.
     */
    private List<SectionModel> sectionsAt(FieldPath parent) {
        String prefix = parent.childPrefix();
        Set<String> named = new HashSet<>();
        sections.forEach(each -> named.addAll(each.section.names()));
        List<SectionModel> level = new ArrayList<>();
        for (MutableSection each : sections) {
            String home = each.section.commonPrefix();
            if (prefix.startsWith(home)) {
                List<String> lines = each.section.lines().stream()
                        .map(line -> relative(line, prefix, named))
                        .toList();
                level.add(prefix.equals(home) ? each.section.withLines(lines) : SectionModel.untitled(lines));
            }
        }
        return level;
    }

    /** A record that is not {@code named} itself stands where the first of its components is. */
    private static String relative(String line, String prefix, Set<String> named) {
        List<String> names = new ArrayList<>();
        for (String path : SectionModel.namesOf(line)) {
            String name = path.startsWith(prefix)
                    ? FieldPath.of(path.substring(prefix.length())).input()
                    : "";
            if (!name.isEmpty() && (path.equals(prefix + name) || named.add(prefix + name))) {
                names.add(name);
            }
        }
        return String.join(",", names);
    }

    private static final class MutableSection implements FormSpec.Section {

        private SectionModel section;

        MutableSection(SectionModel section) {
            this.section = section;
        }

        @Override
        public FormSpec.Section description(String description) {
            section = new SectionModel(
                    section.title(), description, section.collapsed(), section.cssClass(), section.lines());
            return this;
        }

        @Override
        public FormSpec.Section collapsed(boolean collapsed) {
            section = new SectionModel(
                    section.title(), section.description(), collapsed, section.cssClass(), section.lines());
            return this;
        }

        @Override
        public FormSpec.Section cssClass(String classes) {
            HtmlRules.whyNotClasses(classes).ifPresent(why -> {
                throw new IllegalArgumentException("The fieldset '" + section.title() + "': " + why);
            });
            section = new SectionModel(
                    section.title(), section.description(), section.collapsed(), classes, section.lines());
            return this;
        }
    }
}
