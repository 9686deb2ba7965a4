package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.model.FieldPath;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A parsed value for an attribute, which may still be replaced by what its column will store. */
public final class GivenValue implements Supplier<@Nullable Object> {

    private final FieldPath path;
    private Supplier<@Nullable Object> value;

    GivenValue(FieldPath path, Supplier<@Nullable Object> value) {
        this.path = path;
        this.value = value;
    }

    public FieldPath path() {
        return path;
    }

    @Override
    public @Nullable Object get() {
        return value.get();
    }

    public void replace(Object stored) {
        value = () -> stored;
    }
}
