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

    public static Command Create()
    {
        var shell = Verb.Required("SHELL", "bash, zsh or pwsh.");
        var verb = new Verb(
            "completion",
            "Print a script that makes the shell complete commands and options.",
            "completion bash >> ~/.bashrc"
        );
        return verb.Takes(shell).DoesAtOnce((line, _) => Terminal.Print(ScriptFor(line.GetRequiredValue(shell))));
    }

    private static string ScriptFor(string shell) =>
        shell.Trim().ToUpperInvariant() switch
        {
            "BASH" => Bash,
            "ZSH" => $"autoload -U +X bashcompinit && bashcompinit\n{Bash}",
            "PWSH" => PowerShell,
            _ => throw new InputException($"'{shell}' is not one of bash, zsh, pwsh."),
        };
}
