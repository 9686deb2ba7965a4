package io.quarkiverse.actions.runtime.admin;

import io.quarkiverse.actions.runtime.page.Views;
import java.util.List;
import java.util.Map;

/** What the admin's templates are given: plain text, which they escape. An empty string stands for none. */
public final class AdminViews {

    private AdminViews() {}

    /**
     * A page of a list.
     *
     * @param url that of the list without any parameter
     * @param post where a selection is sent
     * @param hidden the parameters that the search form keeps
     * @param all the label of the box that selects all that match
     * @param clear the URL without search and filters, if there are any
     */
    public record Listing(
            String url,
            String post,
            String zone,
            boolean searchable,
            String search,
            Map<String, String> hidden,
            List<FilterBox> filters,
            String clear,
            List<Button> tools,
            List<Button> bulk,
            String all,
            List<Heading> headings,
            List<Row> rows,
            boolean hasButtons,
            Pager pager) {}

    /** A filter: a choice among entries, which are a page of a search if {@code searched}, or else a range. */
    public record FilterBox(
            String name,
            String label,
            boolean range,
            boolean searched,
            List<Views.Entry> entries,
            String from,
            String to) {}

    /** What stands above a list: the tabs of its segments, and the controls of each of its filters. */
    public record Panel(List<Tab> tabs, List<FilterGroup> filters) {

        public List<Views.Link> chips() {
            return filters.stream().flatMap(group -> group.chips().stream()).toList();
        }
    }

    /** A segment, or all rows. */
    public record Tab(String label, String count, String url, boolean current) {}

    /**
     * The boxes of one filter: a choice, a range, or both.
     *
     * @param multiple whether several entries of the choice can be selected
     * @param inputType the HTML type of the ends of the range
     * @param chips for each value in force, the filter's label, the value, and the list's URL without it
     */
    public record FilterGroup(
            List<FilterControl> controls, boolean multiple, String inputType, List<Views.Link> chips) {}

    /** A box, with the text that makes the ids of its inputs unique on the page. */
    public record FilterControl(FilterBox box, String number) {}

    /** The head of a column; {@code sorted} is a value of {@code aria-sort}. */
    public record Heading(String label, String url, String sorted, boolean numeric) {}

    /** One object of a list. */
    public record Row(String key, String label, List<Cell> cells, List<Button> buttons) {}

    /** A value, which may be a link. */
    public record Cell(String text, String url, boolean numeric) {}

    /**
     * A value, and how it is drawn.
     *
     * @param kind one of {@code text}, {@code number}, {@code badge}, {@code yes}, {@code no} and {@code empty}
     * @param color that of a badge
     */
    public record Value(String text, String url, String kind, String color) {

        public static Value of(String text, String url) {
            return new Value(text, url, text.isEmpty() ? "empty" : "text", "");
        }

        public Value linkedTo(String other) {
            return new Value(text, other, kind, color);
        }

        public Cell asCell() {
            return new Cell(text, url, kind.equals("number"));
        }
    }

    /** The rows of a list, or those related to an object. {@code totals} has some lines for each column, or is empty. */
    public record Table(
            String id, List<Heading> headings, List<TableRow> rows, List<List<String>> totals, Pager pager) {

        public boolean hasButtons() {
            return rows.stream().anyMatch(row -> !row.buttons().isEmpty());
        }
    }

    /** One object of a table. */
    public record TableRow(String key, String label, List<Value> values, List<Button> buttons) {

        public Row asRow() {
            return new Row(key, label, values.stream().map(Value::asCell).toList(), buttons);
        }
    }

    /**
     * The page of one object.
     *
     * @param status the value beside its title, if it has one
     * @param main the actions that have a button, while the {@code others} are in a menu
     * @param links the related lists that have no table here
     */
    public record Overview(
            List<Value> status,
            List<Button> main,
            List<Button> others,
            List<DetailSection> sections,
            List<RelatedTable> tables,
            List<Views.Link> links) {}

    /** A section of the page of an object. */
    public record DetailSection(
            String title, String description, boolean collapsed, String cssClass, List<Property> properties) {}

    /** A labelled value, or the first members of a collection. */
    public record Property(String label, List<Value> values, boolean more) {

        /** Whether it needs a whole line of its section. */
        public boolean isLong() {
            return values.stream().anyMatch(value -> value.text().length() > 19);
        }

        public Line asLine() {
            return new Line(label, values.stream().map(Value::asCell).toList(), more);
        }
    }

    /** The rows of another admin that belong to an object. {@code url} is that of a list of just those. */
    public record RelatedTable(String title, String count, String url, Table table) {}

    /** The home page. {@code activity} is the URL of the chart, for auditors. */
    public record Home(
            List<AdminCard> cards, List<RunLine> running, List<RunLine> recent, String allRuns, String activity) {}

    /** An admin on the home page. The description of each segment is its name in the reply of {@code counts}. */
    public record AdminCard(String label, String icon, String url, String counts, List<Views.Link> segments) {}

    /** What a search has found in one admin, or among the actions. {@code more} is the URL of all matches. */
    public record SearchGroup(String title, String icon, List<Views.Link> links, String more, String problem) {}

    /** The runs of each day. {@code scale} is the number of runs that a bar of the height 100 stands for. */
    public record Activity(List<ActivityPart> legend, List<ActivityDay> days, long scale) {}

    /** One bar of the chart. */
    public record ActivityDay(String label, long count, List<ActivityPart> parts) {}

    /** The runs with one outcome. Its place in the bar is in hundredths of the chart's height, from the top. */
    public record ActivityPart(String label, String style, long count, String top, String height) {}

    /** An action; with a {@code reason} it is disabled. In a bulk bar its {@code url} is its id. */
    public record Button(String label, String url, String reason, boolean destructive) {}

    /** Where a page stands among the others. */
    public record Pager(String summary, String previous, String next) {}

    /** One object. */
    public record Detail(
            List<Line> lines, List<Views.Link> related, List<Button> buttons, List<RunLine> runs, String allRuns) {}

    /** A labelled value, or the first objects of a collection. */
    public record Line(String label, List<Cell> cells, boolean more) {}

    /** A run in a list; {@code style} is Bootstrap's name for the colour of its state. */
    public record RunLine(
            String url, String time, String action, String user, String state, String style, String message) {}

    /** A page of runs. */
    public record RunList(
            String url,
            List<FilterBox> filters,
            boolean asksForUser,
            String user,
            Map<String, String> hidden,
            List<RunLine> runs,
            Pager pager) {}

    /** One run; {@code percent} is negative while there is nothing to measure. */
    public record RunDetail(
            RunLine line,
            boolean open,
            int percent,
            String counts,
            String timeLeft,
            List<Views.Fact> facts,
            Views.Objects objects,
            List<Views.Fact> input,
            List<String> problems,
            String sheet,
            String cancel,
            String retry) {}
}
