package io.quarkiverse.actions.runtime.page;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.input.type.UrlType;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkus.qute.RawString;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the templates are given: plain text, which they escape. An empty string stands for none. */
public final class Views {

    private static final Pattern PLAIN_NAME = Pattern.compile("\\w+");
    private static final Pattern PART_OF_A_FRAME = Pattern.compile("\\.(errors|help|title)$");
    private static final Pattern NOT_IN_AN_ID = Pattern.compile("[^\\p{L}\\d_]+");

    /** The mark that carries the application's CSS classes, since a control has no component for them. */
    static final String CLASS_MARK = "data-class";

    /** The mark of a field for a web address. */
    static final String URL_MARK = "data-url";

    private static final Pattern CLASS_IN_MARKS = Pattern.compile(CLASS_MARK + "=\"([^\"]*)\"");

    private Views() {}

    /** What every page has. {@code back} is where the person came from, {@code crumbs} lead from the index to the page, and {@code zone} is that of its times if it is safe to load again. */
    public record Page(
            String title,
            String subject,
            String user,
            String home,
            String back,
            String assets,
            Site site,
            List<Link> crumbs,
            List<Alert> alerts,
            String zone,
            Texts texts) {

        public String text(String key) {
            return texts.get("page." + key);
        }

        public String language() {
            return texts.language().getLanguage();
        }
    }

    /** The site. The value of a navigation entry is its URL, and {@code signOut} is posted to if {@code posts}. */
    public record Site(String title, String logo, List<Entry> navigation, String signOut, boolean posts) {}

    /**
     * What the layout has beside the {@link Page}.
     *
     * @param root the URL below which the pages are
     * @param theme {@code light}, {@code dark}, or empty to follow the system
     * @param sheet whether it is a form or a notice, which a dialog can show
     * @param crumbs those of the page, or for a form that was opened by its bare URL those of its admin
     */
    public record Shell(String root, String theme, boolean sheet, List<Link> crumbs, List<NavigationGroup> groups) {}

    /** Entries of the sidebar, under a heading or under none. */
    public record NavigationGroup(String title, List<NavigationEntry> entries) {}

    /** An entry of the sidebar. */
    public record NavigationEntry(String label, String url, String icon, boolean current) {

        /** What stands in place of an icon. */
        public String initial() {
            return label.substring(0, label.offsetByCodePoints(0, Math.min(1, label.length())));
        }
    }

    /** A message from the run before; its style is Bootstrap's name for a colour. */
    public record Alert(String style, String text) {}

    /** The actions of one group on the index. */
    public record Group(String title, List<Link> links) {}

    /** A link, or without a URL just its label. */
    public record Link(String label, String description, String url, boolean destructive) {

        public static Link to(String label, String url) {
            return new Link(label, "", url, false);
        }
    }

    /** Some objects under a heading; {@code more} tells of those that are not named. */
    public record Objects(String heading, List<Link> links, String more) {}

    /** What stands in the way of some selected objects; {@code proceed} is the button that leaves out those in {@code marks}. */
    public record Eligibility(
            String url,
            String token,
            String marks,
            String summary,
            List<Objects> reasons,
            Objects others,
            String proceed) {}

    /** The buttons of a form; {@code drop} leaves out the failing objects. */
    public record Buttons(
            String confirm,
            String cancel,
            String confirmToList,
            String drop,
            boolean destructive,
            boolean previous,
            boolean refresh) {}

    /** A step in the progress bar. One that is done is reached by its URL, or without one by a button that saves the form. */
    public record Milestone(String name, String title, boolean current, boolean done, String url) {}

    /** A labelled value. */
    public record Fact(String label, String text) {}

    /** The answers of one step, and where to change them. */
    public record Answered(String title, String url, List<Fact> facts) {}

    /** The last page of a wizard; {@code scope} says what a preview was made on. */
    public record Review(
            List<Answered> steps, String previous, String scope, List<Effect> effects, List<String> problems) {}

    /** What a preview did to one object. */
    public record Effect(String label, String remark, List<Change> changes) {}

    /** An attribute that a preview changed. */
    public record Change(String label, String before, String after) {}

    /** Why there is no form. */
    public record Notice(String heading, List<String> lines, String again) {}

    /** A form; {@code problems} are those that belong to no field, and {@code hidden} holds our own controls. */
    public record Sheet(
            RawString attributes,
            Map<String, String> hidden,
            List<Milestone> milestones,
            String step,
            String help,
            Objects objects,
            String alert,
            List<String> problems,
            List<Section> sections,
            Buttons buttons) {

        /** The field of an input, for a template that places it itself; null if the form does not show it. */
        public @Nullable Control field(String name) {
            return sections.stream()
                    .flatMap(section -> section.lines().stream())
                    .flatMap(List::stream)
                    .flatMap(Control::fields)
                    .filter(control -> control.name().equals(name))
                    .findFirst()
                    .orElse(null);
        }
    }

    /** A fieldset, or with no title just lines of fields. */
    public record Section(
            String title, String description, boolean collapsible, boolean open, List<List<Control>> lines) {}

    /**
     * One field, or a group of them.
     *
     * @param frame the template that draws its label, widget and errors
     * @param widget the template that draws its widget
     * @param attributes those of its HTML control, escaped
     * @param marks those of the element around it, which the script reads
     */
    public record Control(
            String frame,
            String widget,
            String name,
            String label,
            String help,
            boolean required,
            String value,
            RawString attributes,
            RawString marks,
            List<Entry> entries,
            List<Control> children,
            @Nullable Rows rows,
            List<String> errors) {

        public String id() {
            return idOf(name);
        }

        public String describedBy() {
            return Views.describedBy(name, help);
        }

        /** The CSS classes that the application has given it. */
        public String cssClass() {
            Matcher mark = CLASS_IN_MARKS.matcher(marks.getValue());
            return mark.find() ? mark.group(1) : "";
        }

        /** Itself if it is a field. For a section or a line, which has no name, the fields in it. */
        public Stream<Control> fields() {
            return name.isEmpty() ? children.stream().flatMap(Control::fields) : Stream.of(this);
        }

        /** Whether its HTML control has this attribute, so that a template can leave out its own. */
        public boolean hasAttribute(String attribute) {
            return has(attributes, attribute);
        }

        /** Its value, if it is a field for a web address and holds a valid one; otherwise empty. */
        public String link() {
            return has(marks, URL_MARK) && UrlType.isWebAddress(value) ? value : "";
        }

        Control withChildren(List<Control> others) {
            return new Control(
                    frame,
                    widget,
                    name,
                    label,
                    help,
                    required,
                    value,
                    attributes,
                    marks,
                    entries,
                    others,
                    rows,
                    errors);
        }

        /** Whether it is a child row that is stored, which has a box to delete it in place of a button to remove it. */
        public boolean isStoredRow() {
            return children.stream()
                    .anyMatch(cell -> cell.name().equals(name + "._delete")
                            && !cell.entries().isEmpty());
        }

        boolean hasErrors() {
            return !errors.isEmpty() || children.stream().anyMatch(Control::hasErrors);
        }
    }

    /** What an inline has beside its rows; {@code blank} is the row that the script copies. */
    public record Rows(
            String singular,
            String add,
            String placeholder,
            int min,
            int max,
            boolean collapsible,
            boolean open,
            Control blank) {}

    /** An entry of a picker. */
    public record Entry(String value, String label, boolean selected) {}

    /** Unlike a name, it is safe in a CSS selector and in a list of ids. */
    static String idOf(String name) {
        // A component must not take the id of a part of its group's frame.
        return "field-"
                + (PLAIN_NAME.matcher(name).matches()
                        ? name
                        : NOT_IN_AN_ID
                                .matcher(PART_OF_A_FRAME.matcher(name).replaceFirst("$0_"))
                                .replaceAll("-"));
    }

    static String describedBy(String name, String help) {
        return idOf(name) + "-errors" + (help.isEmpty() ? "" : " " + idOf(name) + "-help");
    }

    private static boolean has(RawString attributes, String name) {
        return List.of(attributes.getValue().replaceAll("=\"[^\"]*\"", "").split(" ", -1))
                .contains(name);
    }

    /** Attributes as HTML; one with an empty value stands alone. */
    static RawString html(Map<String, String> attributes) {
        return new RawString(new TreeMap<>(attributes)
                .entrySet().stream()
                        .map(entry -> entry.getKey()
                                + (entry.getValue().isEmpty()
                                        ? ""
                                        : "=\""
                                                + entry.getValue()
                                                        .replace("&", "&amp;")
                                                        .replace("\"", "&quot;")
                                                        .replace("<", "&lt;")
                                                + "\""))
                        .collect(joining(" ")));
    }
}
