package io.quarkiverse.actions.runtime.page.wizard;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.choice.Option;
import io.quarkiverse.actions.runtime.input.choice.Picker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.input.value.StoredBytes;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.page.Views;
import io.quarkiverse.actions.runtime.run.dryrun.FormState;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Formats the answers of a wizard for its review page, with secrets masked. */
record WizardSummary(FormState state, Texts texts) {

    List<Views.Fact> of(String step) {
        List<Views.Fact> facts = new ArrayList<>();
        state.form().layout().stream()
                .flatMap(section -> section.lines().stream())
                .flatMap(List::stream)
                .filter(field -> state.form().stepOf(field.name()).equals(step))
                .forEach(field -> add(field, field.path(), state.values().get(field.name()), facts));
        return facts;
    }

    private void add(Field field, FieldPath path, @Nullable Object answer, List<Views.Fact> facts) {
        String label = texts.translate(field.settings().label());
        if (answer == null && field.attribute() != null && state.ticked().isPresent()) {
            // A bulk edit leaves it as it is, which must not look like emptying it.
            return;
        } else if (field.shape() instanceof RecordShape group && answer instanceof Map<?, ?> members) {
            shown(group)
                    .forEach(component ->
                            add(component, path.child(component.name()), members.get(component.name()), facts));
        } else if (field.shape().single() instanceof RecordShape row
                && answer instanceof List<?> rows
                && !rows.isEmpty()) {
            String singular =
                    texts.translate(requireNonNull(field.settings().inline()).singular());
            for (int i = 0; i < rows.size(); i++) {
                List<Views.Fact> cells = new ArrayList<>();
                Map<String, Object> members = JsonTrees.members(rows.get(i));
                shown(row)
                        .forEach(component ->
                                add(component, path.child(component.name()), members.get(component.name()), cells));
                if (members.containsKey(ObjectValues.DELETE)) {
                    cells.add(0, new Views.Fact(texts.get("page.delete-row"), "✓"));
                }
                facts.add(new Views.Fact(
                        texts.get("page.row", singular, i + 1),
                        cells.stream()
                                .filter(cell -> !cell.text().isEmpty())
                                .map(cell -> cell.label() + ": " + cell.text())
                                .collect(joining("\n"))));
            }
        } else {
            facts.add(new Views.Fact(label, text(field, path, answer)));
        }
    }

    private static Stream<Field> shown(RecordShape shape) {
        return shape.components().stream()
                .filter(component -> !component.settings().isRemoved());
    }

    private String text(Field field, FieldPath path, @Nullable Object answer) {
        if (field.holdsBytes() && StoredBytes.CLEAR.equals(answer)) {
            return texts.get("page.remove-file");
        }
        List<String> values = (answer instanceof List<?> many ? many.stream() : Stream.ofNullable(answer))
                .map(Object::toString)
                .filter(value -> !field.isBlank(value))
                .toList();
        if (values.isEmpty()) {
            return field.settings().isSecret() ? "" : field.model().defaultValue();
        }
        Optional<Picker> picker = Optional.ofNullable(state.pickers().get(path.text()));
        return field.settings().isSecret()
                ? ValueFormatter.MASK
                : values.stream()
                        .map(value -> picker.flatMap(known -> known.chosen().stream()
                                        .filter(option -> option.value().equals(value))
                                        .findFirst())
                                .map(Option::label)
                                .orElse(value))
                        .collect(joining(", "));
    }
}
