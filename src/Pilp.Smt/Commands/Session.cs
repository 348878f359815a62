using Pilp.Formats.Text;
using Pilp.Smt.Logic;
using Pilp.Smt.Syntax;
using Pilp.Smt.Terms;

namespace Pilp.Smt.Commands;

/// <summary>Answers the commands of one script, each as soon as it is read. An error does not end the script.</summary>
internal sealed class Session
{
    private static readonly string[] UnsupportedCommands =
        ["get-proof", "simplify", "apply", "help", "labels", "assert-soft"];

    private static readonly string[] CommonCommands =
        ["assert", "check-sat", "check-sat-assuming", "declare-const", "declare-fun", "define-fun", "echo", "exit",
            "get-info", "get-model", "get-objectives", "get-value", "maximize", "minimize", "pop", "push", "reset",
            "set-info", "set-logic", "set-option"];

    private readonly string _name;
    private readonly TextWriter _output, _diagnostics;
    private readonly SolverOptions _limits;
    private readonly Allowance _allowance;
    private readonly AssertionStack _stack;
    private ScriptOptions _options = new();
    private Check? _check;
    private bool _hadErrors, _hadUnknown, _exited;

    public Session(
        string name, TextWriter output, TextWriter diagnostics, SolverOptions limits, CancellationToken cancellation)
    {
        (_name, _output, _diagnostics, _limits) = (name, output, diagnostics, limits);
        _allowance = new Allowance(cancellation);
        _stack = new AssertionStack(_allowance);
    }

    public SmtSummary Run(NodeReader reader)
    {
        try
        {
            while (!_exited && !_allowance.Cancellation.IsCancellationRequested)
                RunNext(reader);
        }
        catch (OperationCanceledException) when (_allowance.Cancellation.IsCancellationRequested)
        {
            // The wait for the next command was given up.
        }

        return new SmtSummary(_hadErrors, _hadUnknown || !_exited);
    }

    private void RunNext(NodeReader reader)
    {
        Node? command = null;
        try
        {
            command = reader.Read();
            _exited = command is null;
            if (command is null)
                return;
            bool printedSuccess = _options.PrintSuccess;
            TimeSpan? limit = _limits.TimeLimit is null || _options.Timeout < _limits.TimeLimit
                ? _options.Timeout
                : _limits.TimeLimit;
            string name = command.CommandName;
            bool solves = name.StartsWith("check-", StringComparison.Ordinal)
                || name.StartsWith("get-", StringComparison.Ordinal) || name == "eval";
            _allowance.Start(reader.Offset, _limits with { TimeLimit = solves ? limit : null, Certificate = null });
            if (Run(name, command) is { } response)
                Print(response);
            else if (_options.PrintSuccess || (printedSuccess && name == "reset"))
                Print("success");
        }
        catch (ScriptException error)
        {
            Report(error.Place, error.Message);
            if (error.IsLimit)
                _stack.Lose(error.Place, error.Message);
        }
        catch (UnansweredException unanswered)
        {
            Report(command!.Place, unanswered.Message);
            if (command.CommandName is "assert" or "maximize" or "minimize" or "define-fun" or "define-const")
                _stack.Lose(command.Place, unanswered.Message);
        }
    }

    /// <summary>The response; null stands for success.</summary>
    private string? Run(string name, Node command)
    {
        if (_stack.Run(name, command))
        {
            _options = name == "reset" ? new() : _options;
            return null;
        }

        switch (name, command.Items)
        {
            case ("check-sat", _):
                return CheckSat(command.Items[1..]);
            case ("check-sat-using", [_, _, ..]):
                return CheckSat([]);
            case ("check-sat-assuming", [_, { IsList: true } literals]):
                return CheckSat(literals.Items);
            case ("set-logic", [_, { IsSymbol: true }]) or ("set-info", [_, { IsKeyword: true }, ..]):
                return null;
            case ("set-option", _):
                string? response = _options.Set(command);
                _stack.GlobalDeclarations = _options.GlobalDeclarations;
                return response;
            case ("exit", _):
                _exited = true;
                return null;
            default:
                return Answer(name, command);
        }
    }

    /// <summary>The commands that change nothing.</summary>
    private string Answer(string name, Node command) => (name, command.Items) switch
    {
        ("echo", [_, { Kind: NodeKind.String } text]) => _options.IsCompliant ? text.ToString() : text.Text,
        ("get-option", _) => _options.Get(command),
        ("get-info", [_, { IsKeyword: true } flag]) => Info(flag),
        ("get-assertions", [_]) => Responses.List(_stack.Assertions.Select(a => a.Term)),
        ("get-model", [_]) => Model(After("sat", command)),
        ("get-value", [_, { Items: [_, ..] terms }]) => Values(After("sat", command), terms),
        ("eval", [_, _] or [_, _, { IsKeyword: true }, _]) =>
            After("sat", command).Evaluate(_stack.Read(command.Items[1], null).Value),
        ("get-assignment", [_]) => Assignment(After("sat", command)),
        ("get-objectives", [_]) => After(null, command).Objectives(),
        ("get-unsat-core" or "get-unsat-assumptions", [_]) =>
            Responses.List(After("unsat", command).Core(name == "get-unsat-core"), " "),
        ("get-assertions" or "get-model" or "get-assignment" or "get-objectives" or "get-unsat-core"
            or "get-unsat-assumptions", _) =>
            throw command.Expected($"({name})"),
        ("get-value" or "check-sat-assuming", _) => throw command.Expected($"({name} (term ...))"),
        ("get-info" or "set-info", _) => throw command.Expected($"({name} :keyword)"),
        ("eval" or "set-logic" or "check-sat-using", _) => throw command.Expected($"({name} name)"),
        ("echo", _) => throw command.Expected("(echo \"text\")"),
        _ => Unsupported(name, command),
    };

    private string CheckSat(Node[] assumptions)
    {
        var check = new Check(_stack, Array.ConvertAll(assumptions, a => _stack.Read(a, Sort.Bool)));
        check.Run(_options.IndependentObjectives, Describe);
        if (check.ReasonUnknown is { } reason)
        {
            _hadUnknown = true;
            Diagnose($"unknown: {reason}");
        }

        return (_check = check).Answer;
    }

    /// <summary>The last check, which must have had this answer.</summary>
    private Check After(string? answer, Node command) =>
        _check is null ? throw command.Error($"{command.CommandName} needs a check-sat before it")
        : _check.Version != _stack.Version ? throw command.Error("the assertions have changed since the last check-sat")
        : answer is null || _check.Answer == answer ? _check
        : throw command.Error(
            $"{command.CommandName} needs the answer {answer}, but the last check-sat gave {_check.Answer}");

    private string Model(Check check) => Responses.Block("(", _stack.Symbols.All.OfType<Symbol.Constant>()
        .Where(c => c.Unknown is not null)
        .Select(c => $"  (define-fun {c.Name} () {c.Value.Sort}\n    {check.Evaluate(c.Value)})"));

    private string Values(Check check, Node[] terms) =>
        Responses.List(terms.Select(t => $"({t} {check.Evaluate(_stack.Read(t, null).Value)})"));

    private string Assignment(Check check) => Responses.List(_stack.Symbols.All.OfType<Symbol.Defined>()
        .Where(d => d is { IsLabel: true, Value: Truth })
        .Select(d => $"({d.Name} {check.Evaluate(d.Value)})"));

    private string Info(Node flag)
    {
        string? value = flag.Word switch
        {
            ":name" => "\"pilp\"",
            ":authors" => "\"the pilp project\"",
            ":version" => Node.WriteString(typeof(Session).Assembly.GetName().Version!.ToString(3)),
            ":error-behavior" => "continued-execution",
            ":assertion-stack-levels" => Responses.Literal(_stack.Levels, Sort.Int),
            ":reason-unknown" => Node.WriteString(_check?.ReasonUnknown ?? ""),
            _ => null,
        };
        return value is null ? ScriptOptions.Unsupported : $"({flag.Word} {value})";
    }

    // A command that is not known might have constrained the solutions, unless it only asks for something.
    private string Unsupported(string name, Node command)
    {
        string reason = $"the command {command.Items[0].Quote()} is not supported";
        bool known = UnsupportedCommands.Contains(name);
        Diagnose($"{Describe(command.Place)}: {reason}{(known ? "" : Spelling.Suggestion(name, CommonCommands))}");
        if (name == "assert-soft" || !(known || name.StartsWith("get-", StringComparison.Ordinal)))
            _stack.Lose(command.Place, reason);
        return ScriptOptions.Unsupported;
    }

    private string Describe(Place place) => $"{_name}:{place.Line}:{place.Column}";

    private void Report(Place place, string cause)
    {
        _hadErrors = true;
        Print($"(error {Node.WriteString(OneLine($"{Describe(place)}: {cause}"))})");
    }

    private static string OneLine(string text) => string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));

    private void Diagnose(string line)
    {
        _diagnostics.WriteLine(OneLine(line));
        _diagnostics.Flush();
    }

    private void Print(string response)
    {
        _output.WriteLine(response);
        _output.Flush();
    }
}
