package io.quarkiverse.actions.runtime.page;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.runtime.input.choice.PickerLoader;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FileShape;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.input.parse.RawInput;
import io.quarkiverse.actions.runtime.input.parse.RequestFingerprint;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A posted form as raw input. Only the names of the action's fields are looked at, and rows left untouched are dropped.
 * Our own controls start with an underscore.
 */
final class PostedForm implements RawInput {

    private static final Pattern ROW = Pattern.compile("\\[(\\d{1,9})]");
    private static final String SEARCH = "_q.";

    /** Marks a row that was prefilled. */
    static final String PREFILLED = "_row";

    static final String REVISION = "_was";
    static final String FINISH = "_finish";

    private final NavigableMap<String, List<Object>> fields;
    private final Map<String, Object> kept;
    private final LocaleAndZone localeAndZone;
    private final Map<String, String> postedRows = new HashMap<>();

    /** {@code kept} holds the uploads and secrets of a draft, by the handles that its pages name them with. */
    PostedForm(Map<String, List<Object>> posted, LocaleAndZone localeAndZone, Map<String, Object> kept) {
        this.fields = new TreeMap<>(posted);
        this.localeAndZone = localeAndZone;
        this.kept = kept;
    }

    PostedForm in(LocaleAndZone other, Map<String, Object> otherKept) {
        return new PostedForm(fields, other, otherKept);
    }

    Set<String> handles() {
        return kept.keySet();
    }

    /** After the conflict of an edit: without its revision, and with the fields that were left alone prefilled anew. */
    PostedForm rebased() {
        Revision old = revision().orElseThrow();
        Map<String, List<Object>> changed = new HashMap<>(fields);
        changed.remove(REVISION);
        // An unticked box posts nothing.
        changed.put(
                "_fields",
                List.of(Arrays.stream(control("_fields").orElse("").split(" ", -1))
                        .filter(name -> !old.held(name, control(name).orElse("false")))
                        .collect(joining(" "))));
        return new PostedForm(changed, localeAndZone, kept);
    }

    @Override
    public Optional<Revision> revision() {
        return control(REVISION).map(Revision::new);
    }

    /** Tells it from a post of the same form with other values. */
    RequestFingerprint fingerprint(List<Field> declared, UnaryOperator<String> withCall) {
        Map<String, Object> members = new HashMap<>(membersFor(declared));
        fields.forEach((name, values) -> {
            if (!name.startsWith("_")
                    && declared.stream().noneMatch(field -> field.name().equals(InputModel.rootOf(name)))) {
                members.put(name, values);
            }
        });
        return MaskedInput.fingerprint(declared, members, localeAndZone, withCall);
    }

    boolean isFromScript() {
        return fields.containsKey("_options") || fields.containsKey("_check");
    }

    boolean finishes() {
        return fields.containsKey(FINISH);
    }

    boolean dropsObstructed() {
        return control("_drop").filter("obstructed"::equals).isPresent();
    }

    boolean dropsFailing() {
        return fields.containsKey("_drop") && !dropsObstructed();
    }

    boolean hasUploads() {
        return fields.values().stream().flatMap(List::stream).anyMatch(Upload.class::isInstance);
    }

    /** What a script asks a picker for. */
    PickerLoader.Search search(Texts texts) {
        return PickerLoader.Search.of(control("_q").orElse(""), control("_page").orElse("1"), texts);
    }

    /** The value of one of our own controls. */
    Optional<String> control(String name) {
        return fields.getOrDefault(name, List.of()).stream().findFirst().map(Object::toString);
    }

    /** What was typed into the search boxes that pickers have without JavaScript, by path without indexes. */
    Map<String, PickerLoader.Search> searches(Texts texts) {
        Map<String, PickerLoader.Search> searches = new HashMap<>();
        under(SEARCH)
                .keySet()
                .forEach(name -> control(name)
                        .filter(text -> !isBlank(text))
                        .ifPresent(text -> searches.put(
                                Form.withoutIndexes(name.substring(SEARCH.length())),
                                PickerLoader.Search.of(text, "1", texts))));
        return searches;
    }

    /** Whether it asks for the form again rather than for a run. Enter in a search box presses the button that runs. */
    boolean asksForRedraw() {
        return Stream.of("_add", "_remove", "_refresh").anyMatch(fields::containsKey)
                || !isUntouched(SEARCH, List.of(), Map.of());
    }

    /** The name that a field has in the page, where untouched rows still count, for its path in the input. */
    String postedName(String path) {
        int end = path.lastIndexOf("].") + 2;
        return end < 2
                ? postedRows.getOrDefault(path + ".", path + ".").replaceFirst("\\.$", "")
                : postedRows.getOrDefault(path.substring(0, end), path.substring(0, end)) + path.substring(end);
    }

    @Override
    public LocaleAndZone localeAndZone() {
        return localeAndZone;
    }

    @Override
    public Map<String, ?> membersFor(List<Field> declared) {
        return members(onPage(declared), "", "", false);
    }

    @Override
    public Map<String, ?> shownFor(List<Field> declared) {
        return members(onPage(declared), "", "", asksForRedraw());
    }

    private List<Field> onPage(List<Field> declared) {
        return declared.stream().filter(field -> !isNew(field.name())).toList();
    }

    @Override
    public boolean isNew(String input) {
        return control("_fields")
                .filter(names -> !(" " + names + " ").contains(" " + input + " "))
                .isPresent();
    }

    /** Whether nothing has been posted at all. */
    boolean isBlank() {
        return fields.equals(Map.of("_fields", List.of("")));
    }

    private Map<String, Object> members(List<Field> declared, String prefix, String pathPrefix, boolean keepRows) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (Field field : declared) {
            String name = prefix + field.name();
            boolean leftOut = field.shape() instanceof RecordShape
                    && !field.settings().isRequired()
                    && isUntouched(name + ".", field.shape().components(), Map.of());
            Object value = leftOut ? null : value(field, name, pathPrefix + field.name(), keepRows);
            if (value != null && !isYetToCome(field, name, value)) {
                members.put(field.name(), value);
            } else if (value == null && field.model().isFlag()) {
                // A browser sends nothing for an unticked box, which must not fall back to a default of true.
                members.put(field.name(), "false");
            }
        }
        return members;
    }

    /** While one field is checked, the other blank ones have not been reached. */
    private boolean isYetToCome(Field field, String name, Object value) {
        return control("_check").filter(checked -> !checked.equals(name)).isPresent()
                && (field.isBlank(value) || value.equals(List.of()));
    }

    private @Nullable Object value(Field field, String name, String path, boolean keepRows) {
        List<Object> values = withKept(
                field,
                name,
                fields.getOrDefault(name, List.of()).stream()
                        .map(value -> value instanceof String text ? text.replace("\r\n", "\n") : value)
                        .toList());
        if (field.shape() instanceof RecordShape group) {
            return members(group.components(), name + ".", path + ".", keepRows);
        } else if (field.shape().one() instanceof RecordShape row) {
            return rows(row, name, path, keepRows);
        } else if (field.shape() instanceof ListShape) {
            // A picker posts each key by itself, and a line break may be part of one.
            boolean onePerLine =
                    !field.holdsTextKeys() || !field.settings().template().isEmpty();
            return values.stream()
                    .flatMap(value -> onePerLine && value instanceof String text ? text.lines() : Stream.of(value))
                    .filter(value -> !field.isBlank(value))
                    .toList();
        }
        // Two values for one field are passed on as a list, which the field refuses.
        return values.isEmpty() ? null : values.size() == 1 ? values.get(0) : values;
    }

    /** A new file or secret replaces the one that was kept. New files of a list follow those that were. */
    private List<Object> withKept(Field field, String name, List<Object> posted) {
        boolean isFile = field.shape().one() instanceof FileShape;
        List<Object> old = fields.getOrDefault(name + "._kept", List.of()).stream()
                .filter(handle -> isFile
                        ? kept.get(handle.toString()) instanceof Upload
                        : field.settings().isSecret() && handle.equals(name))
                .flatMap(handle -> Stream.ofNullable(kept.get(handle.toString())))
                .toList();
        if (old.isEmpty() || field.shape() instanceof ListShape) {
            return old.isEmpty()
                    ? posted
                    : Stream.concat(old.stream(), posted.stream()).toList();
        }
        return posted.stream().allMatch(PostedForm::isBlank) ? old : posted;
    }

    private List<Object> rows(RecordShape row, String name, String path, boolean keepRows) {
        Map<String, Object> fresh = Field.prefilled(row.components(), localeAndZone);
        List<String> prefixes = under(name + "[").keySet().stream()
                .map(field -> ROW.matcher(field).region(name.length(), field.length()))
                .filter(Matcher::lookingAt)
                .map(match -> Integer.valueOf(match.group(1)))
                .sorted()
                .distinct()
                .map(index -> name + "[" + index + "].")
                .filter(prefix -> !control("_remove")
                        .filter(removed -> prefix.equals(removed + "."))
                        .isPresent())
                .filter(prefix ->
                        keepRows || !isUntouched(prefix, row.components(), fresh) || hasUnticked(row, prefix, fresh))
                .toList();
        List<Object> rows = new ArrayList<>();
        for (String prefix : prefixes) {
            String rowPath = path + "[" + rows.size() + "].";
            if (!keepRows) {
                postedRows.put(rowPath, prefix);
            }
            Map<String, Object> members = members(row.components(), prefix, rowPath, keepRows);
            if (keepRows && !isUntouched(prefix + PREFILLED, List.of(), Map.of())) {
                members.put(PREFILLED, "true");
            }
            rows.add(members);
        }
        return rows;
    }

    /** Unticking a box posts nothing, but it is an edit. */
    private boolean hasUnticked(RecordShape row, String prefix, Map<String, Object> fresh) {
        return fields.containsKey(prefix + PREFILLED)
                && row.components().stream()
                        .filter(field ->
                                field.model().isFlag() && !field.settings().isFixed())
                        .anyMatch(field ->
                                "true".equals(fresh.get(field.name())) && !fields.containsKey(prefix + field.name()));
    }

    /** Whether each field below a prefix is blank or holds what a new row does. A prefilled row is never untouched. */
    private boolean isUntouched(String prefix, List<Field> inside, Map<String, Object> fresh) {
        return under(prefix).entrySet().stream().allMatch(entry -> {
            String path = entry.getKey().substring(prefix.length());
            Object unchanged = fresh.get(path);
            Field field = Form.find(inside, path).orElse(null);
            return entry.getValue().stream().allMatch(value -> field == null ? isBlank(value) : field.isBlank(value))
                    || entry.getValue()
                            .equals(unchanged instanceof List<?> ? unchanged : Collections.singletonList(unchanged));
        });
    }

    private static boolean isBlank(Object value) {
        return value instanceof String text && Field.strip(text).isEmpty();
    }

    private SortedMap<String, List<Object>> under(String prefix) {
        return fields.subMap(prefix, prefix + Character.MAX_VALUE);
    }
}
