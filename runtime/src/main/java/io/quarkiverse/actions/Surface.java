package io.quarkiverse.actions;

/** A way in which an action is reached. */
public enum Surface {
    /** Its own form page. */
    PAGE,
    /** The buttons and links of the admin pages. */
    ADMIN,
    /** The REST API. */
    API,
    /** A call through {@link Actions}, which every action allows. */
    CODE
}
