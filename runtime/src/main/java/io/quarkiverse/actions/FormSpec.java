package io.quarkiverse.actions;

import java.net.URI;
import org.jspecify.annotations.Nullable;

/**
 * The form of one request, which a {@link Customize} method changes. Applications do not implement this interface.
 *
 * <p>A name that the form does not have is an {@code IllegalArgumentException}.
 */
public interface FormSpec {

    /** The field of an input; of a record's component by a path without indexes, as in {@code lines.quantity}. */
    FieldSpec field(String path);

    /**
     * Adds a required field for a scalar, an entity, an {@link Upload} or a record. Its value is in {@code Args}. The
     * build finds a record by its class literal, which must stand in a class that calls a {@code FormSpec}.
     */
    FieldSpec add(String name, Class<?> type);

    /** Like {@link #add}, for a {@code List} of such values. A list of records is an {@link Inline}. */
    FieldSpec addList(String name, Class<?> elementType);

    /** Replaces the layout with these lines, as in {@link ActionForm#fields()}. */
    FormSpec fields(String... lines);

    /** Adds a section, and moves the fields of its lines there. */
    Section fieldset(String title, String... lines);

    /** Sets the title of the page. */
    FormSpec title(String title);

    /** See {@link ActionForm#help()}. */
    FormSpec help(String help);

    /** See {@link ActionForm#confirmLabel()}. */
    FormSpec confirmLabel(String label);

    /** See {@link ActionForm#cancelLabel()}. */
    FormSpec cancelLabel(String label);

    /** See {@link ActionForm#listObjects()}. */
    FormSpec listObjects(boolean list);

    /** See {@link ActionForm#template()}. */
    FormSpec template(String template);

    /** Offers a value to the page's templates, as {@code data.name}. They cannot load anything from the database. */
    FormSpec data(String name, @Nullable Object value);

    /**
     * Sends people to another page instead. The action does not run, on any surface. What was said through
     * {@link ActionCall#message} is shown there.
     */
    FormSpec redirect(URI location);

    /** A section that was added. */
    interface Section {

        /** See {@link Fieldset#description()}. */
        Section description(String description);

        /** See {@link Fieldset#collapsed()}. */
        Section collapsed(boolean collapsed);

        /** See {@link Fieldset#cssClass()}. */
        default Section cssClass(String classes) {
            throw new UnsupportedOperationException();
        }
    }
}
