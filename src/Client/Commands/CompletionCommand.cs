using System.CommandLine;

namespace Sddf.Client.Commands;

/// <summary>Scripts that let a shell ask the parser for completions, through its <c>[suggest]</c> directive.</summary>
internal static class CompletionCommand
{
    private const string Bash = """
        _sddf() {
          local typed="${COMP_LINE:0:COMP_POINT}" word="${COMP_WORDS[COMP_CWORD]}" IFS=$'\n'
          typed="${typed#* }"
          COMPREPLY=($(compgen -W "$(sddf "[suggest:${#typed}]" "$typed" 2>/dev/null)" -- "$word"))
        }
        complete -o default -F _sddf sddf

        """;

    private const string PowerShell = """
        Register-ArgumentCompleter -Native -CommandName sddf -ScriptBlock {
          param($word, $line, $cursor)
          $typed = "$line".PadRight($cursor).Substring(0, $cursor) -replace '^\S+\s', ''
          sddf "[suggest:$($typed.Length)]" "$typed" | Where-Object { $_ -like "$word*" }
        }

        """;

    private enum Shell
    {
        Bash,
        Zsh,
        Pwsh,
    }

    public static Command Create()
    {
        var shell = Verb.Required("SHELL", "bash, zsh or pwsh.");
        return Verb.Create(
            "completion",
            "Print a script that makes the shell complete commands and options.",
            "completion bash >> ~/.bashrc",
            [shell],
            (line, _) =>
                Task.FromResult(
                    Terminal.Show(
                        new(
                            Words.Parse<Shell>(line.GetRequiredValue(shell)) switch
                            {
                                Shell.Bash => Bash,
                                Shell.Zsh => $"autoload -U +X bashcompinit && bashcompinit\n{Bash}",
                                _ => PowerShell,
                            },
                            []
                        ),
                        null
                    )
                )
        );
    }
}
