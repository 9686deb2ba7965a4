package io.quarkiverse.actions;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Runs the action once for each element of a list input, which this parameter receives. The result is the list of
 * results. Constraints on the parameter apply to every element. An action has at most one.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.PARAMETER)
public @interface ForEach {

    /** The name of the list input. It is added unless another parameter declares it. */
    String value();
}
