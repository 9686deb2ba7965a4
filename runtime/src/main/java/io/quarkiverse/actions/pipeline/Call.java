package io.quarkiverse.actions.pipeline;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The state of a running pipeline call, from {@link Args#call()}. Once a validator has failed, the rest of the call is
 * both partial and without body.
 */
public final class Call {

    private final boolean partial;
    private final boolean withoutBody;
    private final @Nullable Element element;

    Call(boolean partial, boolean withoutBody, @Nullable Element element) {
        this.partial = partial;
        this.withoutBody = withoutBody;
        this.element = element;
    }

    /** Whether stages that cannot be bound are skipped. */
    public boolean partial() {
        return partial;
    }

    /** Whether the call stops before the body. */
    public boolean withoutBody() {
        return withoutBody;
    }

    /** The element that the innermost for-each is at. */
    public Optional<Element> element() {
        return Optional.ofNullable(element);
    }

    boolean isDryRun() {
        return partial && withoutBody;
    }

    Call asDryRun() {
        return new Call(true, true, element);
    }

    Call at(Element newElement) {
        return new Call(partial, withoutBody, newElement);
    }

    /**
     * One iteration of a for-each.
     *
     * @param name the name of the element
     * @param value the element
     * @param index its position, from 0
     * @param collection all the elements
     */
    public record Element(String name, @Nullable Object value, int index, Iterable<?> collection) {}
}
