using System.CommandLine;
using System.Diagnostics;
using Pilp.Bench;
using Pilp.Bench.Running;
using Pilp.Bench.Sections;

(string Name, Action<Session> Measure)[] sections =
[
    ("smt", Decisions.AgainstSmtSolvers), ("current-z3", Decisions.AgainstCurrentZ3), ("isl", Decisions.AgainstIsl),
    ("frobenius", Algebra.Frobenius), ("gaps", Algebra.Gaps), ("ground", Ground.Measure), ("digits", Scaling.Digits),
    ("rows", Scaling.Rows), ("cores", Scaling.Cores), ("memory", Memory.Measure), ("census", Census.Measure),
    ("proofs", Proofs.Measure), ("nodes", Scaling.Nodes),
];

Argument<string[]> names = new("sections") { Description = "By default, all", Arity = ArgumentArity.ZeroOrMore };
Option<int> seed = new("--seed") { Description = "The seed of the models", DefaultValueFactory = _ => 1 };
Option<double> limit = new("--limit") { Description = "A peer's seconds for one model", DefaultValueFactory = _ => 2 };
Option<FileInfo> program = new("--pilp") { Description = "The command to measure, in place of out/pilp" };
Option<DirectoryInfo> scripts = new("--scripts") { Description = "For ground: also the .smt2 files under this folder" };
Option<DirectoryInfo> cases = new("--cases") { Description = "For memory: also each expected.jsonl under this folder" };
Option<DirectoryInfo> write = new("--write") { Description = "Keep the generated models in this folder" };
Option<bool> update = new("--update-docs") { Description = "Put the results of a whole run into docs/performance.md" };
RootCommand root = new("Measures pilp beside its peers, and prints Markdown.")
{
    names.AcceptOnlyFromAmong([.. sections.Select(section => section.Name)]),
    seed, limit, program.AcceptExistingOnly(), scripts.AcceptExistingOnly(), cases.AcceptExistingOnly(), write, update,
};
root.SetAction(Measure);
try
{
    return root.Parse(args).Invoke(new() { EnableDefaultExceptionHandler = false });
}
catch (Exception failure) when (failure is BenchException or IOException or UnauthorizedAccessException)
{
    Console.Error.WriteLine($"error: {failure.Message}");
    return 2;
}

int Measure(ParseResult line)
{
    string[] chosen = line.GetValue(names) ?? [];
    if (chosen.Length > 0 && line.GetValue(update))
        throw new BenchException("--update-docs needs a whole run, so name no section");
    if (line.GetValue(limit) is not (> 0 and < 1e6))
        throw new BenchException("--limit needs a positive number of seconds");
    using var workspace = new Workspace();
    var report = new Report();
    var pilp = new PilpCommand(line.GetValue(program)?.FullName ?? PilpCommand.Published(), workspace, report);
    report.Peer(
        "pilp",
        Workspace.Output(pilp.Path, "--version") ?? throw new BenchException($"cannot run {pilp.Path}"),
        "");
    var session = new Session(
        line.GetValue(seed),
        workspace,
        pilp,
        new(workspace, report, line.GetValue(limit)),
        report)
    {
        Copies = line.GetValue(write),
        Scripts = line.GetValue(scripts),
        Cases = line.GetValue(cases),
    };
    var clock = Stopwatch.StartNew();
    foreach ((string name, Action<Session> measure) in
        sections.Where(section => chosen.Length == 0 || chosen.Contains(section.Name)))
    {
        Console.Error.WriteLine($"{clock.Elapsed.TotalSeconds,4:F0} s: {name}");
        try
        {
            measure(session);
        }
        catch (BenchException failure)
        {
            report.Fault($"the section {name} stopped: {failure.Message}");
        }
    }

    string results = report.Finish(
        $"Seed {session.Seed}; {session.Peers.Limit} s a model for a peer, and {PilpCommand.Limit} s for pilp.",
        clock.Elapsed);
    Console.Write(results);
    if (line.GetValue(update))
        Report.Update(Path.Join(Workspace.Repository, "docs/performance.md"), results);
    return report.HasFaults ? 1 : 0;
}
