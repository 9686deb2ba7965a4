package io.quarkiverse.actions.runtime.page;

import io.quarkiverse.actions.runtime.model.Texts;
import java.util.List;
import java.util.Map;

/** What the templates are given: plain text, which they escape. An empty string stands for none. */
public final class Views {

    private Views() {}

    /** What every page has. */
    public record Page(
            String title, String subject, String user, String home, String assets, List<Alert> alerts, Texts texts) {

        public String text(String key) {
            return texts.get("page." + key);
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

    /** A form; {@code problems} are those that belong to no field. */
    public record Form(
            String url,
            String method,
            String description,
            String alert,
            List<String> problems,
            List<Control> controls,
            String button,
            boolean destructive) {

        public boolean hasRows() {
            return controls.stream().anyMatch(Control::hasRows);
        }
    }

    /** One field, or a group of them. The widget is one of input, textarea, checkbox, select, checkboxes, group and rows. */
    public record Control(
            String widget,
            String name,
            String label,
            String help,
            boolean required,
            String value,
            Map<String, String> attributes,
            List<Entry> entries,
            List<Control> children,
            List<String> errors) {

        /** Unlike the name, it is safe in a CSS selector and in a list of ids. */
        public String id() {
            return "field-" + name.replaceAll("[^\\p{L}\\d_]+", "-");
        }

        boolean hasRows() {
            return widget.equals("rows") || children.stream().anyMatch(Control::hasRows);
        }

        public String describedBy() {
            return ((errors.isEmpty() ? "" : id() + "-errors ") + (help.isEmpty() ? "" : id() + "-help")).strip();
        }
    }

    /** An entry of a picker. */
    public record Entry(String value, String label, boolean selected) {}
}
