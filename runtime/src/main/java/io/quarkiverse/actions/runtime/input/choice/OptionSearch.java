package io.quarkiverse.actions.runtime.input.choice;

import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.function.Predicate;

/** How one caller's search words narrow the options of a picker. */
public interface OptionSearch {

    /** The rows of an entity's picker that match every word. */
    Uni<QuerySet<?>> matching(QuerySet<?> rows, EntityShape shape, List<String> words);

    /** Whether the label of a listed option matches every word. */
    Predicate<String> containsAll(List<String> words);
}
