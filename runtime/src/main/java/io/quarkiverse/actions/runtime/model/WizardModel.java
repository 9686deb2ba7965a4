package io.quarkiverse.actions.runtime.model;

import java.util.List;

/**
 * The steps of an action; none unless it is a wizard.
 *
 * @param review whether a last page shows all the answers
 */
public record WizardModel(List<Page> pages, boolean review) {

    /** One step. */
    public record Page(String name, String title, String help, List<String> inputs) {}

    public List<String> names() {
        return pages.stream().map(Page::name).toList();
    }

    /** The step of an input. One that is not declared is on the last, and outside a wizard the name is empty. */
    public String stepOf(String input) {
        String last = "";
        for (Page page : pages) {
            last = page.name();
            if (page.inputs().contains(input)) {
                break;
            }
        }
        return last;
    }
}
