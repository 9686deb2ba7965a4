package io.quarkiverse.actions.runtime.page;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkus.qute.RawString;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the templates are given: plain text, which they escape. An empty string stands for none. */
public final class Views {

    private Views() {}

    /** What every page has. */
    public record Page(
            String title, String subject, String user, String home, String assets, List<Alert> alerts, Texts texts) {

        public String text(String key) {
            return texts.get("page." + key);
        }

        public String language() {
            return texts.language().getLanguage();
        }
    }

    /** A message from the run before; its style is Bootstrap's name for a colour. */
    public record Alert(String style, String text) {}

    /** The actions of one group on the index. */
    public record Group(String title, List<Link> links) {}

    /** An action on the index. */
    public record Link(String label, String description, String url, boolean destructive) {}

    /** Why there is no form. */
    public record Notice(String heading, List<String> lines) {}

    /** A form; {@code problems} are those that belong to no field, and {@code hidden} holds our own controls. */
    public record Sheet(
            RawString attributes,
            Map<String, String> hidden,
            String help,
            List<String> objects,
            String alert,
            List<String> problems,
            List<Section> sections,
            String confirm,
            String cancel,
            boolean destructive,
            boolean refreshes) {

        /** The field of an input, for a template that places it itself; null if the form does not show it. */
        public @Nullable Control field(String name) {
            return sections.stream()
                    .flatMap(section -> section.lines().stream())
                    .flatMap(List::stream)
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
        return "field-" + name.replaceFirst("\\.(errors|help|title)$", "$0_").replaceAll("[^\\p{L}\\d_]+", "-");
    }

    static String describedBy(String name, String help) {
        return idOf(name) + "-errors" + (help.isEmpty() ? "" : " " + idOf(name) + "-help");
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
