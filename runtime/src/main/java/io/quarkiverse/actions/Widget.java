package io.quarkiverse.actions;

/** How a field is shown. The build fails if a widget does not fit the type of its input. */
public enum Widget {
    /** Chosen from the type, the constraints and the number of choices. */
    AUTO,
    /** One line of text. */
    TEXT,
    /** Several lines of text. */
    TEXTAREA,
    /** An e-mail address, which is checked on every surface. */
    EMAIL,
    /** An {@code http} or {@code https} URL, which is checked on every surface. */
    URL,
    /** A password, which makes the input {@link Input#secret() secret}. */
    PASSWORD,
    /** A drop-down list; for a collection, a list box. */
    SELECT,
    /** Radio buttons, one below the other. */
    RADIO_VERTICAL,
    /** Radio buttons, side by side. */
    RADIO_HORIZONTAL,
    /** A checkbox for each choice of a collection. */
    CHECKBOXES,
    /** For a collection: a box of the available choices, with a filter, above a box of the chosen ones. */
    FILTER_VERTICAL,
    /** Like {@link #FILTER_VERTICAL}, with the boxes side by side. */
    FILTER_HORIZONTAL,
    /** A search that fetches its choices a page at a time, for one value or a collection. */
    AUTOCOMPLETE
}
