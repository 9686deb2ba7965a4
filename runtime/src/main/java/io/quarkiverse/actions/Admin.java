package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives an entity a list and a detail page, on which its actions appear automatically. The class becomes a CDI bean,
 * and its security annotation says who may see the pages.
 *
 * <pre>
 * &#64;Admin(entity = Order.class, columns = {"id", "customer", "total"}, filters = "status")
 * &#64;RolesAllowed("support")
 * public class OrderAdmin {}
 * </pre>
 *
 * <p>A {@link RowScope} method of the class restricts the entity's rows everywhere: in these pages, in pickers, and in
 * every action on every surface. It may take context and the class's {@link Derive} values.
 *
 * <p>Attributes are named by paths, which may lead through embedded objects, associations and collections. The build
 * fails for a path that does not exist, for a second admin of one entity, and without a security annotation.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Admin {

    /** The entity. Its name in kebab case is the path of the list. */
    Class<?> entity();

    /** The title of the list, which also counts its objects, as in "5 orders". By default the entity's name, made readable. */
    String label() default "";

    /** The heading under which the sidebar has it. */
    String group() default "";

    /** Its icon in the sidebar: the name of one of the Bootstrap Icons, such as {@code "cart"}. */
    String icon() default "";

    /** Its place in the sidebar, lowest first and then by label. A group stands where its first admin would. */
    int order() default 0;

    /**
     * What an object is called wherever it is named, as in {@code "Invoice {number} for {customer.name}"}. A placeholder
     * is the path of a single value or of a to-one association, and what it reads is fetched. By default the title of
     * a superclass's admin, or else the object's {@code toString()}. The build fails if it shows a password.
     */
    String title() default "";

    /**
     * The columns of the list: attribute paths, and names of {@link Computed} methods. By default the id, the text that
     * the entity's label shows, and its enums, booleans, numbers, dates and to-one associations. Other text attributes,
     * and attributes whose name suggests a secret, are shown only if they are listed here.
     */
    String[] columns() default {};

    /** What the detail page shows. By default the columns. */
    String[] details() default {};

    /** Further sections of the detail page, whose fields are paths as in {@link #details()}. That is then empty by default. */
    Fieldset[] sections() default {};

    /**
     * The columns and details that are money, each with a currency code or with the path of an attribute that holds the
     * currency, as in {@code "total = EUR"} or {@code "price = supplier.currency"}.
     */
    String[] money() default {};

    /** The columns that are added up over all rows that match. */
    String[] totals() default {};

    /**
     * The attributes that are searched, also by the entity's pickers. A text attribute matches if it contains the search
     * word, and any other if it equals that word. By default the label's text and the id.
     */
    String[] search() default {};

    /**
     * The attributes to filter by: for any of several values, for a range of numbers or times, and for being empty or
     * not. With default columns, their enums and booleans.
     */
    String[] filters() default {};

    /**
     * The attributes that the list is first sorted by, as in {@code "-issuedOn, number"}, with a leading {@code -} for
     * descending. They need not be columns. Empty values come last. By default the id.
     */
    String sort() default "";

    /**
     * Labels for columns, details and filters, each as in {@code "address.city = Town"}. They are translated like any
     * other text. By default a label is the path, made readable.
     */
    String[] labels() default {};

    /** Associations that labels, {@link Computed} methods or rules read, and that no column names. */
    String[] fetch() default {};

    /** The rows on a page, from 1 to 1,000. */
    int pageSize() default 50;
}
