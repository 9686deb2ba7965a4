package io.quarkiverse.actions.runtime.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class PasswordsTest {
    @Test
    void aNameThatEndsInAPasswordOrAFormOfOneIsRecognized() {
        assertThat(List.of(
                        "password",
                        "newPassword",
                        "new_password",
                        "PASSWORD",
                        "newpassword",
                        "password2",
                        "passwordHash",
                        "passwordhash",
                        "hashedPassword",
                        "passwordConfirmation",
                        "pwd",
                        "userPwd",
                        "passwd",
                        "passphrase",
                        "keyPassPhrase",
                        "passcode",
                        "passwords",
                        "pw",
                        "newPass",
                        "passwordForMail"))
                .allMatch(Passwords::isName);
    }

    @Test
    void aNameThatIsOnlyAboutOneIsNot() {
        assertThat(List.of(
                        "passwordChangedAt",
                        "passwordHint",
                        "passwordPolicy",
                        "passwordResetUrl",
                        "passwordless",
                        "hashtag",
                        "hash",
                        "tokenCount",
                        "passport",
                        "passenger",
                        "boardingPass",
                        "bypassCode",
                        "passed",
                        "upward"))
                .noneMatch(Passwords::isName);
    }
}
