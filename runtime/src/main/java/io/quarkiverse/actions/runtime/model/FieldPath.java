package io.quarkiverse.actions.runtime.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a value inside the input of an action, such as {@code levels[2].power}: an input, followed by record
 * components and list indexes. Form controls, multipart parts and problems all name values this way, and this is the
 * only class that knows the syntax.
 *
 * <p>Any text is accepted, because names also come from clients. A malformed path simply matches no field.
 */
public record FieldPath(String text) {

    /** The path of the input as a whole. Its children are the inputs of the action. */
    public static final FieldPath EMPTY = new FieldPath("");

    private static final Pattern WELL_FORMED = Pattern.compile("[^.\\[\\]]+(\\.[^.\\[\\]]+|\\[\\d{1,9}]){0,16}");
    private static final Pattern SEGMENT = Pattern.compile("\\[(\\d+)]|[^.\\[]+");
    private static final Pattern BRACKETS = Pattern.compile("\\[[^]]*]");
    private static final Pattern INDEX = Pattern.compile("\\[(\\d{1,9})]");
    private static final Pattern LAST_INDEX = Pattern.compile("\\[\\d{1,9}]$");

    /** One part of a path. */
    public sealed interface Segment {}

    /** The name of an input or of a record component. */
    public record Name(String name) implements Segment {}

    /** A position in a list, from 0. */
    public record Index(int index) implements Segment {}

    public static FieldPath of(String text) {
        return new FieldPath(text);
    }

    /** The path of a component of the record at this path. */
    public FieldPath child(String name) {
        return new FieldPath(childPrefix() + name);
    }

    /** The path of an element of the list at this path. */
    public FieldPath element(int index) {
        return element(String.valueOf(index));
    }

    /** Like {@link #element(int)}, with a placeholder where the index is not known yet. */
    public FieldPath element(String placeholder) {
        return new FieldPath(elementPrefix() + placeholder + "]");
    }

    /** The text that the paths of all children start with. */
    public String childPrefix() {
        return text.isEmpty() ? "" : text + ".";
    }

    /** The text that the paths of all elements start with. */
    public String elementPrefix() {
        return text + "[";
    }

    /** The name of the input that this path starts with: {@code levels} for {@code levels[2].power}. */
    public String input() {
        int end = 0;
        while (end < text.length() && text.charAt(end) != '.' && text.charAt(end) != '[') {
            end++;
        }
        return text.substring(0, end);
    }

    /** The path of the field, which is the same for every row: {@code levels.power} for {@code levels[2].power}. */
    public FieldPath withoutIndexes() {
        return text.indexOf('[') < 0
                ? this
                : new FieldPath(BRACKETS.matcher(text).replaceAll(""));
    }

    /** The path of the list if this one names an element, and otherwise this path. */
    public FieldPath withoutLastIndex() {
        return new FieldPath(LAST_INDEX.matcher(text).replaceFirst(""));
    }

    /** The names of the input and of the components on the way, without indexes. */
    public List<String> names() {
        return List.of(withoutIndexes().text.split("\\.", -1));
    }

    /** The path of the record that this is a component of; empty for an input. */
    public Optional<FieldPath> parent() {
        return before(text.lastIndexOf('.'));
    }

    /** The innermost list element that this path leads into: {@code levels[2]} for {@code levels[2].power}. */
    public Optional<FieldPath> enclosingElement() {
        int bracket = text.lastIndexOf("].");
        return before(bracket < 0 ? -1 : bracket + 1);
    }

    private Optional<FieldPath> before(int end) {
        return end < 0 ? Optional.empty() : Optional.of(new FieldPath(text.substring(0, end)));
    }

    /** This path with {@code to} in place of {@code from}, which it must start with. */
    public FieldPath replaceStart(FieldPath from, FieldPath to) {
        return new FieldPath(to.text + text.substring(from.text.length()));
    }

    /** The index of the element of {@code list} that this path leads into, if it leads into one. */
    public OptionalInt indexIn(FieldPath list) {
        if (!text.startsWith(list.text)) {
            return OptionalInt.empty();
        }
        Matcher index = INDEX.matcher(text).region(list.text.length(), text.length());
        return index.lookingAt() ? OptionalInt.of(Integer.parseInt(index.group(1))) : OptionalInt.empty();
    }

    /** The number of indexes and placeholders in it. */
    public int indexCount() {
        return (int) text.chars().filter(c -> c == '[').count();
    }

    /** The parts of this path; empty if it is malformed, or has more than 16 parts after the input. */
    public Optional<List<Segment>> segments() {
        if (!WELL_FORMED.matcher(text).matches()) {
            return Optional.empty();
        }
        return Optional.of(SEGMENT.matcher(text)
                .results()
                .<Segment>map(part ->
                        part.group(1) != null ? new Index(Integer.parseInt(part.group(1))) : new Name(part.group()))
                .toList());
    }

    @Override
    public String toString() {
        return text;
    }
}
