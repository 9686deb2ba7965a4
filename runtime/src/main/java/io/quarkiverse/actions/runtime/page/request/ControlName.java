package io.quarkiverse.actions.runtime.page.request;

import io.quarkiverse.actions.runtime.draft.FormTokens;
import io.quarkiverse.actions.runtime.http.Exchange;
import io.quarkiverse.actions.runtime.input.form.Revision;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.Urls;
import java.util.Optional;

/**
 * The names of the form controls and query parameters that belong to the extension and not to an action's inputs. They
 * start with an underscore, which the name of an input cannot. The templates and the script use the same names.
 */
public enum ControlName {
    /** The token of the form; see {@link FormTokens}. */
    TOKEN("_token"),
    /** The time zone in which the form was rendered. */
    ZONE("_zone"),
    /** The inputs that the page had fields for, separated by spaces. */
    FIELDS("_fields"),
    /** The {@link Revision} of the entity that is being edited. */
    REVISION("_was"),
    /** Marks the form of a bulk edit. With a field's name after it, it is the box that is ticked to change that field. */
    TICK("_tick"),
    /** The {@link ReturnPath} of the page that the user came from. */
    FROM("_from"),
    /** The button that runs the action and then returns to the list, not to the detail page. */
    RETURN_TO_LIST("_list"),

    /** The button that adds a row without JavaScript. Its value is the path of the list. */
    ADD_ROW("_add"),
    /** The button that removes a row without JavaScript. Its value is the path of the row. */
    REMOVE_ROW("_remove"),
    /** Asks for the form again, after a field that others depend on has changed. */
    REFRESH("_refresh"),
    /** Inside a row: marks that it was prefilled, so that it counts even if the user did not change it. */
    PREFILLED_ROW("_row"),
    /** Inside the field of an object or a collection: marks that the page had it, even if it posts no value. */
    SHOWN("_shown"),
    /** Inside a field: the handles of the uploads or the secret that are saved in the draft and should stay. */
    KEPT("_kept"),

    /** Sent by the script to validate one field. Its value is the name of the field. */
    CHECK_FIELD("_check"),
    /** Sent by the script to search the options of a picker. Its value is the name of the field. */
    OPTIONS("_options"),
    /** The search text for {@link #OPTIONS}. Without JavaScript, each picker has a search box named after it. */
    SEARCH("_q"),
    /** The page of search results for {@link #OPTIONS}. */
    PAGE("_page"),

    /** The wizard step that is requested or posted. */
    STEP("_step"),
    /** The button that goes to the previous step. */
    PREVIOUS_STEP("_previous"),
    /** A button in the progress bar. Its value is the step to go to. */
    GO_TO_STEP("_go"),
    /** Marks a step that was opened from the review, and so returns there. */
    RETURN_TO_REVIEW("_change"),
    /** The version of the draft that the review showed. */
    REVIEWED_VERSION("_seen"),
    /** Marks the page of a wizard whose submission runs the action. */
    FINISH("_finish"),

    /** The id of the bulk action that was chosen in a list. */
    ACTION("_action"),
    /** Selects every row that matches the list's search and filters. */
    SELECT_ALL("_all"),

    /** Sent by the script of the home page, to count the rows of a list and of its segments. */
    COUNTS("_counts"),
    /** Asks a detail page to redirect to that of the object's subclass, if there is one. */
    MOST_SPECIFIC("_specific"),
    /** The button that removes objects from the selection: those that are ineligible, or those that failed. */
    DROP("_drop"),
    /** The ineligible objects, encoded by {@link SelectionMarks}. */
    MARKED("_marked");

    private final String text;

    ControlName(String text) {
        this.text = text;
    }

    /** Whether a posted name is reserved for the extension. */
    static boolean isReserved(String name) {
        return name.startsWith("_");
    }

    /** The name as it appears in HTML and in URLs. */
    public String text() {
        return text;
    }

    /** The name of the control of this kind that belongs to a field, such as {@code _q.owner}. */
    public String forField(String field) {
        return FieldPath.of(text).child(field).text();
    }

    /** This name with a value, for a query string. */
    public String parameter(String value) {
        return text + "=" + Urls.encode(value);
    }

    /** Its value in the query string of a request. */
    public Optional<String> inQuery(Exchange exchange) {
        return exchange.parameter(text);
    }
}
