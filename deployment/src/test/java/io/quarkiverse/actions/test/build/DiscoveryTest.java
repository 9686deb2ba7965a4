package io.quarkiverse.actions.test.build;

import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Uses;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.arc.profile.IfBuildProfile;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.jboss.shrinkwrap.api.asset.EmptyAsset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Its application has no entities, so its actions also run without a database. */
class DiscoveryTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest()
            .withConfigurationResource("bank.properties")
            .withApplicationRoot(jar -> jar.addClass(Bank.class))
            .withAdditionalDependency(
                    jar -> jar.addClass(Library.class).addAsManifestResource(EmptyAsset.INSTANCE, "beans.xml"));

    @Inject
    Actions actions;

    @RolesAllowed("teller")
    @Uses(Library.Manners.class)
    public static class EnglishActions extends Library.Greeting {}

    @PermitAll
    @RequestScoped
    public static class GermanActions extends Library.Greeting {

        @Derive
        @Override
        protected String salutation() {
            return "Hallo";
        }
    }

    @IfBuildProfile("other")
    @Singleton
    public static class OffActions {

        @Action(path = "/off")
        @PermitAll
        void off() {}
    }

    @Test
    void actionsComeFromLibrariesAndSuperclassesButNotFromBeansThatAreSwitchedOff() {
        assertThat(actions.list())
                .extracting(ActionRef::id)
                .containsExactly("english.greet", "german.greet", "library.ping");
        post(null, "library/ping", "{'text': 'a'}").body("result", equalTo("pong a"));
        post(null, "library/ping", "{'text': 'long'}").statusCode(422);
        as(null).post("/off").then().statusCode(404);
    }

    @Test
    void anInheritedActionTakesTheSecurityRulesAndOverridesOfItsSubclass() {
        post("visitor", "english/greet", "{'name': 'Ann'}").statusCode(403);
        post("north", "english/greet", "{'name': 'Ann'}").body("result", equalTo("Hello Ann"));
        post("north", "english/greet", "{'name': 'you'}").body("detail", equalTo("name: Use a name"));
        post(null, "german/greet", "{'name': 'you'}").body("result", equalTo("Hallo you"));
        post(null, "german/greet", "{'name': 'A'}").body("errors.code", contains("size"));
    }

    @Test
    void aRequestScopedActionCanBeCalledOutsideARequest() {
        assertThat(await(actions.get("german.greet").with("name", "Ann").run()).result())
                .isEqualTo("Hallo Ann");
    }
}
