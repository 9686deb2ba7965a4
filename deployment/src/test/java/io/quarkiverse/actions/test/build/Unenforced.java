package io.quarkiverse.actions.test.build;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkus.security.Authenticated;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.test.Unheard;
import io.quarkus.vertx.http.runtime.security.annotation.BasicAuthentication;
import io.quarkus.vertx.http.runtime.security.annotation.FormAuthentication;
import io.quarkus.vertx.http.runtime.security.annotation.HttpAuthenticationMechanism;
import io.quarkus.vertx.http.runtime.security.annotation.MTLSAuthentication;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Security annotations that a run would ignore. */
final class Unenforced {
    static final String EXPECTED = """
            [no-security] Certified#pay: @MTLSAuthentication is not enforced on actions and admins. Fix: Remove it, or move it
            [no-security] Certified#rule: @FormAuthentication is not enforced
            [no-security] Certified#novel: @Unheard is not enforced
            [no-security] Certified#carried: @Unheard, which @Outer carries, is not enforced
            [no-security] Certified#staff: @RolesAllowed, which @Staff carries, is not enforced on actions and admins. Fix: Put it directly
            [no-security] Contract#agreed: @MTLSAuthentication is not enforced
            [no-security] BasicBase: @BasicAuthentication is not enforced
            [no-security] Mechanical: @HttpAuthenticationMechanism is not enforced
            """;

    private Unenforced() {}

    @Unheard
    @Retention(RetentionPolicy.RUNTIME)
    @interface Inner {}

    @Inner
    @Retention(RetentionPolicy.RUNTIME)
    @interface Outer {}

    @RolesAllowed("staff")
    @Retention(RetentionPolicy.RUNTIME)
    @interface Staff {}

    @PermissionsAllowed("pay")
    @Retention(RetentionPolicy.RUNTIME)
    @interface MayPay {}

    interface Contract {
        @MTLSAuthentication
        void agreed();
    }

    @Authenticated
    static class Certified implements Contract {
        @Action
        @MTLSAuthentication
        void pay() {}

        @Validate
        @FormAuthentication
        void rule() {}

        @Action
        @Unheard
        void novel() {}

        @Action
        @Outer
        void carried() {}

        @Action
        @Staff
        void staff() {}

        @Action
        @Override
        public void agreed() {}
    }

    @BasicAuthentication
    abstract static class BasicBase {}

    @Authenticated
    static class Heir extends BasicBase {
        @Action
        void inherit() {}
    }

    @Admin(entity = Branch.class)
    @Authenticated
    @HttpAuthenticationMechanism("basic")
    static class Mechanical {}

    /** Nothing is wrong here. */
    @Path("/also-a-resource")
    public static class AlsoAResource {
        @GET
        @BasicAuthentication
        public String get() {
            return "";
        }

        @Action
        @MayPay
        void act() {}
    }
}
