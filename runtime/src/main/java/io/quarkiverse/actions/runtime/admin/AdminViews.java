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
    public record Panel(List<Tab> tabs, List<FilterGroup> filters) {}

    /** A segment, or all rows. */
    public record Tab(String label, String count, String url, boolean current) {}

    /**
     * The boxes of one filter: a choice, a range, or both.
     *
     * @param multiple whether several entries of the choice can be selected
     * @param inputType the HTML type of the ends of the range
     */
    public record FilterGroup(List<FilterControl> controls, boolean multiple, String inputType) {}

    /** A box, with the text that makes the ids of its inputs unique on the page. */
    public record FilterControl(FilterBox box, String number) {}

    /** The head of a column; {@code sorted} is a value of {@code aria-sort}. */
    public record Heading(String label, String url, String sorted, boolean numeric) {}

    /** One object of a list. */
    public record Row(String key, String label, List<Cell> cells, List<Button> buttons) {}

    /** A value, which may be a link. */
    public record Cell(String text, String url, boolean numeric) {}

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
