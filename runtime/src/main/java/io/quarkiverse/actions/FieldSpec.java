package io.quarkiverse.actions;

import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One field of a {@link FormSpec}. Applications do not implement this interface. */
public interface FieldSpec {

    /** See {@link Input#label()}. */
    FieldSpec label(String label);

    /** See {@link Input#help()}. */
    FieldSpec help(String help);

    /** See {@link Input#widget()}. */
    FieldSpec widget(Widget widget);

    /** See {@link Input#template()}. */
    FieldSpec template(String template);

    /**
     * Whether it needs a value. Without one, a parameter gets null, and companions that take it without an
     * {@code Optional} are skipped.
     */
    FieldSpec required(boolean required);

    /** Prefills it, as {@link Initial} does. */
    FieldSpec initial(@Nullable Object value);

    /**
     * Allows only these values, which is enforced as for {@link Choices}. If the input also has a {@code @Choices}
     * method, a value must be allowed by both.
     */
    FieldSpec choices(Collection<?> choices);

    /** Allows only the keys of the map, and offers them in its order with its values as their labels. */
    default FieldSpec choices(Map<?, String> labelled) {
        throw new UnsupportedOperationException();
    }

    /** Allows only these rows. */
    FieldSpec choices(EntitySet<?> choices);

    /**
     * Shows it but takes no value for it: the action gets its initial value, or else its default. A page's value for it is
     * ignored, and that of the API or of code is refused.
     */
    FieldSpec readOnly();

    /** Like {@link #readOnly()}, and does not show it. */
    void remove();

    /** Sets {@link Inline#min()} and {@link Inline#max()} of a list of records. */
    FieldSpec rows(int min, int max);

    /** See {@link Inline#extra()}. */
    FieldSpec extraRows(int extra);

    /** See {@link Inline#style()}. */
    FieldSpec style(Inline.Style style);

    /** See {@link Inline#collapsed()}. */
    FieldSpec collapsed(boolean collapsed);

    /** Sets the CSS classes, separated by spaces, of the element around a field, a group or an inline. */
    default FieldSpec cssClass(String classes) {
        throw new UnsupportedOperationException();
    }

    /**
     * Sets the least value of a number, a date, a time or a duration, or of each element of a list of them. A number
     * takes any kind of number, and the others a value of their own type. Like a constraint, it holds on every surface
     * and after {@link Normalize}. It never lifts a constraint or an earlier call, so on several objects the tightest
     * bound holds.
     */
    default FieldSpec min(Comparable<?> least) {
        throw new UnsupportedOperationException();
    }

    /** Sets the greatest value, as {@link #min} sets the least. */
    default FieldSpec max(Comparable<?> greatest) {
        throw new UnsupportedOperationException();
    }

    /** Bounds the characters of a text, or the number of values in a list. It holds as {@link #min} does. */
    default FieldSpec length(int min, int max) {
        throw new UnsupportedOperationException();
    }

    /**
     * Sets an HTML attribute of its control: {@code placeholder}, {@code title}, {@code autocomplete},
     * {@code autocapitalize}, {@code autofocus}, {@code accesskey}, {@code capture}, {@code cols}, {@code dir},
     * {@code enterkeyhint}, {@code inputmode}, {@code lang}, {@code list}, {@code rows}, {@code size},
     * {@code spellcheck}, {@code step}, {@code tabindex}, or one that starts with {@code aria-} or {@code data-} and
     * that the form does not use itself. Any other is an {@code IllegalArgumentException}, since it could run a script,
     * rename the control or state a rule that the server does not check.
     */
    default FieldSpec attribute(String name, String value) {
        throw new UnsupportedOperationException();
    }
}
