package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Inputs;
import io.quarkiverse.actions.runtime.input.ListShape;
import io.quarkiverse.actions.runtime.input.RecordShape;
import io.quarkiverse.actions.runtime.input.Shape;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A posted form as raw input. Only the names of the action's fields are looked at, and rows left blank are dropped. */
final class PostedForm {

    /** The button that asks for one more row, instead of a run. Its value is the path of the list. */
    static final String ADD_ROW = "_add";

    private static final Pattern ROW = Pattern.compile("\\[(\\d{1,9})]");

    private final NavigableMap<String, List<String>> fields;
    private final Map<String, Object> input;

    PostedForm(Inputs inputs, Map<String, List<String>> posted) {
        this.fields = new TreeMap<>(posted);
        this.input = members(inputs.fields(), "");
    }

    Map<String, Object> input() {
        return input;
    }

    /** The list that was asked for one more row, if any. */
    Optional<String> addRowTo() {
        return fields.getOrDefault(ADD_ROW, List.of()).stream().findFirst();
    }

    private Map<String, Object> members(List<Field> declared, String prefix) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (Field field : declared) {
            String path = prefix + field.name();
            boolean leftOut =
                    field.shape() instanceof RecordShape && !field.model().required() && isBlank(path + ".");
            Object value = leftOut ? null : value(field.shape(), path);
            if (value != null) {
                members.put(field.name(), value);
            } else if (field.isFlag()) {
                // A browser sends nothing for an unticked box, which must not fall back to a default of true.
                members.put(field.name(), "false");
            }
        }
        return members;
    }

    private @Nullable Object value(Shape shape, String path) {
        if (shape instanceof RecordShape group) {
            return members(group.components(), path + ".");
        } else if (shape instanceof ListShape list) {
            return list.element() instanceof RecordShape row ? rows(row, path) : lines(path);
        }
        List<String> values = fields.getOrDefault(path, List.of());
        // Two values for one field are passed on as a list, which the field refuses.
        return values.isEmpty() ? null : values.size() == 1 ? values.get(0).replace("\r\n", "\n") : values;
    }

    private List<Object> rows(RecordShape row, String path) {
        return under(path + "[").keySet().stream()
                .map(name -> ROW.matcher(name).region(path.length(), name.length()))
                .filter(Matcher::lookingAt)
                .map(match -> Integer.valueOf(match.group(1)))
                .sorted()
                .distinct()
                .map(index -> path + "[" + index + "].")
                .filter(prefix -> !isBlank(prefix))
                .<Object>map(prefix -> members(row.components(), prefix))
                .toList();
    }

    private List<String> lines(String path) {
        return fields.getOrDefault(path, List.of()).stream()
                .flatMap(String::lines)
                .filter(line -> !Field.strip(line).isEmpty())
                .toList();
    }

    private boolean isBlank(String prefix) {
        return under(prefix).values().stream()
                .flatMap(List::stream)
                .allMatch(value -> Field.strip(value).isEmpty());
    }

    private SortedMap<String, List<String>> under(String prefix) {
        return fields.subMap(prefix, prefix + Character.MAX_VALUE);
    }
}
