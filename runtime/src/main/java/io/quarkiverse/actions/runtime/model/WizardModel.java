package io.quarkiverse.actions.runtime.model;

import java.util.List;

/**
 * The pages of a wizard, one for each {@code @Step}. An action that is not a wizard has none.
 *
 * @param review whether a last page shows all the answers
 */
public record WizardModel(List<Page> pages, boolean review) {

    /** One step. */
    public record Page(String name, String title, String help, List<String> inputs) {}

    public List<String> names() {
        return pages.stream().map(Page::name).toList();
    }

    /**
     * The name of the step that an input is on. An input that no step lists is on the last. Outside a wizard it is
     * empty.
     */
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
