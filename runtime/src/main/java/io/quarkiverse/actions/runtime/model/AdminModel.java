package io.quarkiverse.actions.runtime.model;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One {@code @Admin} class, verified and with its defaults filled in.
 *
 * @param name the path of its list
 * @param title the template that names an object; empty for none
 * @param details all lines of its detail page, those of its sections too
 * @param scope its {@code @RowScope} methods and the derived values that they need, in running order
 */
public record AdminModel(
        String entity,
        String name,
        String label,
        String title,
        Placement placement,
        List<ColumnModel> columns,
        List<ColumnModel> details,
        List<Section> sections,
        List<String> totals,
        List<String> search,
        List<Filter> filters,
        List<Segment> segments,
        Sorting sorting,
        List<String> fetch,
        int pageSize,
        AccessModel access,
        List<StepModel> scope) {

    /** Where it stands in the sidebar. The group and the icon may be empty. */
    public record Placement(String group, String icon, int order) {}

    /** A section of the detail page, with the names of its lines. */
    public record Section(String title, String description, boolean collapsed, String cssClass, List<String> names) {}

    /**
     * A filter of the list. Every one can ask whether its attribute is empty.
     *
     * @param takesValues whether it can ask for a value or a key
     * @param takesRange whether it can ask for the values between two
     */
    public record Filter(String path, String label, boolean takesValues, boolean takesRange) {}

    /** A {@code @Segment} method. Its steps are the derived values that it needs, and then itself as a scope. */
    public record Segment(String name, String label, List<StepModel> steps) {}

    /**
     * How the list is sorted.
     *
     * @param initial the names to sort by unless the URL has its own, each after a {@code -} if descending
     * @param paths the attributes that stand for each name by which the list can be sorted
     */
    public record Sorting(List<String> initial, Map<String, List<String>> paths) {

        /** The terms of a text such as {@code "-issuedOn, number"}. */
        public static List<String> termsOf(String text) {
            return text.isBlank()
                    ? List.of()
                    : Stream.of(text.split(",", -1)).map(String::strip).toList();
        }

        public static String nameOf(String term) {
            return isDescending(term) ? term.substring(1) : term;
        }

        public static boolean isDescending(String term) {
            return term.startsWith("-");
        }
    }

    public Stream<MethodModel> methods() {
        return Stream.concat(
                Stream.concat(scope.stream(), segments.stream().flatMap(segment -> segment.steps().stream()))
                        .map(StepModel::method),
                Stream.concat(columns.stream(), details.stream())
                        .flatMap(column -> Stream.ofNullable(column.computed())));
    }
}
