package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A parsed value for an attribute, which may still be replaced by what its column will store. */
public final class GivenValue implements Supplier<@Nullable Object> {

    private final FieldPath path;
    private final @Nullable Object stored;
    private Supplier<@Nullable Object> value;

    GivenValue(FieldPath path, @Nullable Object stored, Supplier<@Nullable Object> value) {
        this.stored = stored;
        this.path = path;
        this.value = value;
    }

    public FieldPath path() {
        return path;
    }

    /** The value that it takes the place of. */
    public @Nullable Object stored() {
        return stored;
    }

    @Override
    public @Nullable Object get() {
        return value.get();
    }

    public void replace(Object rounded) {
        value = () -> rounded;
    }
}
