package io.quarkiverse.actions.test.host;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.extension.RegisterExtension;

class LazyBearerLoginTest extends BearerLogins {

    @RegisterExtension
    static final QuarkusUnitTest APP = host(false);
}
