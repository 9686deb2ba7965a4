package io.quarkiverse.actions.runtime.input.form;

import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.model.SectionModel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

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

    /**
     * Places the fields that are not removed. A field that is named twice appears in the later place, and fields that
     * are never named go into a last section without a title. Empty lines and sections are dropped.
     */
    List<ResolvedSection> resolve(List<Field> fields, Function<String, Field> byName) {
        Set<String> placed = new HashSet<>();
        Deque<ResolvedSection> resolved = new ArrayDeque<>();
        for (int i = sections.size() - 1; i >= 0; i--) {
            resolved.addFirst(resolve(sections.get(i).section, byName, placed));
        }
        SectionModel rest =
                new SectionModel("", "", false, fields.stream().map(Field::name).toList());
        resolved.addLast(resolve(rest, byName, placed));
        return resolved.stream().filter(section -> !section.lines().isEmpty()).toList();
    }

    private static ResolvedSection resolve(SectionModel section, Function<String, Field> byName, Set<String> placed) {
        return new ResolvedSection(
                section,
                section.lines().stream()
                        .map(line -> SectionModel.namesOf(line).stream()
                                .filter(placed::add)
                                .map(byName)
                                .filter(field -> !field.settings().isRemoved())
                                .toList())
                        .filter(line -> !line.isEmpty())
                        .toList());
    }

    private static final class MutableSection implements FormSpec.Section {

        private SectionModel section;

        MutableSection(SectionModel section) {
            this.section = section;
        }

        @Override
        public FormSpec.Section description(String description) {
            section = new SectionModel(section.title(), description, section.collapsed(), section.lines());
            return this;
        }

        @Override
        public FormSpec.Section collapsed(boolean collapsed) {
            section = new SectionModel(section.title(), section.description(), collapsed, section.lines());
            return this;
        }
    }
}
