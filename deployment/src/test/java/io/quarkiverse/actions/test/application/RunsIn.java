package io.quarkiverse.actions.test.application;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test class in an application that it shares with others, so that it costs no Quarkus build of its own.
 *
 * <p>The test class becomes a bean of that application, and the classes nested in it join the application too. Its action
 * ids and entity names must therefore differ from those of the other test classes. It must set up the rows that it needs
 * before each test, and undo any other change that it makes to the application.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@ExtendWith(SharedApplicationExtension.class)
public @interface RunsIn {

    Class<? extends SharedApplication> value();

    /** Further classes that the application needs for this test class. */
    Class<?>[] with() default {};

    /** Files under {@code src/test/resources} that the application needs for this test class. */
    String[] resources() default {};
}
