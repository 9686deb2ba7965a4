package io.quarkiverse.actions.runtime.model;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.Widget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input of an action, or a component of an input that is a record.
 *
 * @param defaultValue empty if it has none
 * @param secret whether it is marked as a secret
 * @param password whether it is recognisably a password, which is masked like a secret but parsed like any other text
 * @param optional whether its value is wrapped in an {@code Optional}
 * @param primitive whether it cannot be null
 * @param accept the media types and file name endings that an upload may have; empty for all
 * @param maxBytes the largest size of an upload; 0 for the configured limit
 * @param inline the layout of its rows, if it is a list of records
 */
public record InputModel(
        String name,
        String label,
        String help,
        String defaultValue,
        boolean secret,
        boolean password,
        boolean required,
        boolean optional,
        boolean primitive,
        Widget widget,
        String template,
        List<String> accept,
        long maxBytes,
        @Nullable InlineModel inline,
        TypeModel type) {

    /** Whether it is a {@code boolean}, which is false unless given. */
    public boolean isPrimitiveBoolean() {
        return primitive && type.className().equals(Boolean.class.getName());
    }

    public InputModel asRequired() {
        return new InputModel(
                name,
                label,
                help,
                defaultValue,
                secret,
                password,
                true,
                optional,
                primitive,
                widget,
                template,
                accept,
                maxBytes,
                inline,
                type);
    }

    /** Whether the action may get no value for it. */
    public boolean mayBeAbsent() {
        return !required && !primitive && defaultValue.isEmpty() && (optional || type.element() == null);
    }

    /** Its components if it is a record, or those of its elements if it is a list of records. */
    public List<InputModel> components() {
        return requireNonNullElse(type.element(), type).components();
    }

    /** Whether it is a secret, or has a component that is. */
    public boolean holdsSecret() {
        return secret || components().stream().anyMatch(InputModel::holdsSecret);
    }

    /** Whether it is a password, or has a component that is. */
    public boolean holdsPassword() {
        return password || components().stream().anyMatch(InputModel::holdsPassword);
    }
}
