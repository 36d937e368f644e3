package gfm.cli;

import picocli.CommandLine.Command;

@Command(
    name = "profile",
    description = "Makes device profiles.",
    subcommands = ProfileImportCommand.class)
final class ProfileCommand {}
