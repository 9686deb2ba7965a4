package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldAttribute;
import io.quarkiverse.actions.runtime.input.field.FileShape;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.StoredBytes;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds records and lists from the flat names of a posted form. It looks only at the names of the given fields.
 *
 * <p>Rows that the user left untouched are dropped, and the rest are numbered from 0. So each value has a {@code name}
 * in the page and a {@code path} in the resulting input, whose indexes may differ.
 *
 * @param saved the uploads and secrets that are saved in the draft, by their handles
 * @param keepBlankRows whether to keep untouched rows, which a form that is only redrawn must still show
 * @param rowNames receives the name of each row, by its path
 */
record PostedFormReader(
        FormParameters parameters,
        LocaleAndZone localeAndZone,
        Map<String, Object> saved,
        boolean keepBlankRows,
        Map<FieldPath, FieldPath> rowNames) {

    Map<String, Object> read(List<Field> inputs) {
        return members(inputs, FieldPath.EMPTY, FieldPath.EMPTY);
    }

    private Map<String, Object> members(List<Field> fields, FieldPath parentName, FieldPath parentPath) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (Field field : fields) {
            FieldPath name = parentName.child(field.name());
            Object value = isOmitted(field, name) ? null : value(field, name, parentPath.child(field.name()));
            if (value != null && !isNotReachedYet(field, name, value)) {
                members.put(field.name(), value);
            } else if (value == null && field.model().isPrimitiveBoolean()) {
                // A browser sends nothing for an unticked box, which must not fall back to a default of true.
                members.put(field.name(), "false");
            }
        }
        return members;
    }

    /**
     * Whether a record is optional and untouched, or the page had no field for an attribute. A collection must not be
     * emptied because an application's template has left it out.
     */
    private boolean isOmitted(Field field, FieldPath name) {
        if (field.structure() != ChangeModel.Structure.VALUE) {
            return !parameters.has(name.text())
                    && parameters.startingWith(name.childPrefix()).isEmpty()
                    && parameters.startingWith(name.elementPrefix()).isEmpty();
        }
        return field.shape() instanceof RecordShape
                && !field.settings().isRequired()
                && isUntouched(name, field.shape().components(), Map.of());
    }

    /**
     * While the script validates one field, other blank fields count as not sent, so they are not reported as required.
     */
    private boolean isNotReachedYet(Field field, FieldPath name, Object value) {
        return parameters
                        .first(ControlName.CHECK_FIELD.text())
                        .filter(checked -> !checked.equals(name.text()))
                        .isPresent()
                && (field.isBlank(value) || value.equals(List.of()));
    }

    private @Nullable Object value(Field field, FieldPath name, FieldPath path) {
        if (field.shape() instanceof RecordShape group) {
            return members(group.components(), name, path);
        } else if (field.shape().single() instanceof RecordShape row) {
            return rows(row, name, path);
        }
        List<Object> values = withSaved(
                field,
                name,
                parameters.all(name.text()).stream()
                        .map(value -> value instanceof String text ? text.replace("\r\n", "\n") : value)
                        .toList());
        if (field.shape() instanceof ListShape) {
            // A textarea holds one element on each line. But a picker posts each entity key separately, and a text key
            // may contain a line break.
            boolean onePerLine =
                    !field.holdsTextKeys() || !field.settings().template().isEmpty();
            return values.stream()
                    .flatMap(value -> onePerLine && value instanceof String text ? text.lines() : Stream.of(value))
                    .filter(value -> !field.isBlank(value))
                    .toList();
        }
        if (field.holdsBytes()) {
            // The box that removes the content has the field's name. A new file takes precedence over it.
            return values.stream()
                    .filter(Upload.class::isInstance)
                    .findFirst()
                    .orElse(values.contains(StoredBytes.CLEAR) ? StoredBytes.CLEAR : "");
        }
        // Two values for one field are passed on as a list, which the field rejects.
        return values.isEmpty() ? null : values.size() == 1 ? values.get(0) : values;
    }

    /**
     * Adds the saved uploads or secret that the user chose to keep. A new value replaces them, or in a list follows
     * them.
     */
    private List<Object> withSaved(Field field, FieldPath name, List<Object> posted) {
        boolean isFile = field.shape().single() instanceof FileShape;
        List<Object> kept = parameters.all(name.child(ControlName.KEPT.text()).text()).stream()
                .filter(handle -> isFile
                        ? saved.get(handle.toString()) instanceof Upload
                        : field.settings().isSecret() && handle.equals(name.text()))
                .flatMap(handle -> Stream.ofNullable(saved.get(handle.toString())))
                .toList();
        if (kept.isEmpty() || field.shape() instanceof ListShape) {
            return Stream.concat(kept.stream(), posted.stream()).toList();
        }
        return posted.stream().allMatch(FormParameters::isBlank) ? kept : posted;
    }

    private List<Object> rows(RecordShape row, FieldPath listName, FieldPath listPath) {
        Map<String, Object> newRow = Field.prefilled(row.components(), localeAndZone);
        Optional<FieldPath> removed =
                parameters.first(ControlName.REMOVE_ROW.text()).map(FieldPath::of);
        List<FieldPath> names = parameters.startingWith(listName.elementPrefix()).keySet().stream()
                .flatMapToInt(name -> FieldPath.of(name).indexIn(listName).stream())
                .sorted()
                .distinct()
                .mapToObj(listName::element)
                .filter(name -> removed.filter(name::equals).isEmpty())
                .filter(name -> keepBlankRows
                        || !isUntouched(name, row.components(), newRow)
                        || hasUntickedBox(row, name, newRow))
                .toList();
        List<Object> rows = new ArrayList<>();
        for (FieldPath name : names) {
            FieldPath path = listPath.element(rows.size());
            if (!keepBlankRows) {
                rowNames.put(path, name);
            }
            Map<String, Object> members = members(row.components(), name, path);
            if (keepBlankRows && parameters.hasValueStartingWith(prefilledMarkOf(name))) {
                members.put(ControlName.PREFILLED_ROW.text(), "true");
            }
            addRowMarks(row, name, members);
            rows.add(members);
        }
        return rows;
    }

    /** Adds what says which stored row it is, and whether to delete it. An element's key is the value of its mark. */
    private void addRowMarks(RecordShape row, FieldPath name, Map<String, Object> members) {
        FieldAttribute attribute = row.attribute();
        if (attribute != null && attribute.structure() == ChangeModel.Structure.CHILDREN) {
            for (String mark : List.of(ObjectValues.KEY, ObjectValues.DELETE)) {
                parameters.first(name.child(mark).text()).ifPresent(value -> members.put(mark, value));
            }
        } else if (attribute != null) {
            parameters.first(prefilledMarkOf(name)).ifPresent(key -> members.put(ObjectValues.KEY, key));
        }
    }

    private static String prefilledMarkOf(FieldPath rowName) {
        return rowName.child(ControlName.PREFILLED_ROW.text()).text();
    }

    /** Whether the user unticked a box that a new row has ticked. That posts nothing, but it is a change. */
    private boolean hasUntickedBox(RecordShape row, FieldPath name, Map<String, Object> newRow) {
        return parameters.has(prefilledMarkOf(name))
                && row.components().stream()
                        .filter(field -> field.model().isPrimitiveBoolean()
                                && !field.settings().isFixed())
                        .anyMatch(field -> "true".equals(newRow.get(field.name()))
                                && !parameters.has(name.child(field.name()).text()));
    }

    /**
     * Whether every value posted for a record is blank or equal to its {@code initial} one. A prefilled row is never
     * untouched, because it posts its mark.
     */
    private boolean isUntouched(FieldPath name, List<Field> components, Map<String, Object> initial) {
        String prefix = name.childPrefix();
        return parameters.startingWith(prefix).entrySet().stream().allMatch(entry -> {
            String component = entry.getKey().substring(prefix.length());
            Object unchanged = initialOf(component, initial);
            Field field = Form.find(components, component).orElse(null);
            return entry.getValue().stream()
                            .allMatch(value -> field == null ? FormParameters.isBlank(value) : field.isBlank(value))
                    || entry.getValue()
                            .equals(unchanged instanceof List<?> ? unchanged : Collections.singletonList(unchanged));
        });
    }

    private static @Nullable Object initialOf(String component, Map<String, Object> initial) {
        Object value = initial;
        for (String name : component.split("\\.", -1)) {
            value = value instanceof Map<?, ?> members ? members.get(name) : null;
        }
        return value;
    }
}
