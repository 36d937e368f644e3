package gfm.station.audit;

import java.util.Optional;

/** The users who may log in. */
public interface Accounts {
  /** No user can log in. */
  Accounts NONE =
      new Accounts() {
        @Override
        public Optional<Role> authenticate(String user, String password) {
          return Optional.empty();
        }

        @Override
        public Optional<Role> roleOf(String user) {
          return Optional.empty();
        }
      };

  /** The user's role, if the password is theirs. It is slow, to hinder password guessing. */
  Optional<Role> authenticate(String user, String password);

  /** The user's role now; empty once they are removed. */
  Optional<Role> roleOf(String user);
}
