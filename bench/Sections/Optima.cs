using Pilp.Bench.Models;
using Pilp.Bench.Running;

namespace Pilp.Bench.Sections;

/// <summary>The optimum as a function of the parameters, beside isl's lexmin and lexmax.</summary>
internal static class Optima
{
    private static readonly int[] s_draws = [.. Enumerable.Range(1, Optimizations.Draws)];

    public static void Measure(Session session)
    {
        if (session.Peers.Isl is not null)
        {
            Nests(session);
            Knapsacks(session);
        }

        Digits(session);
        Emitted.Measure(session);
    }

    private static void Nests(Session session)
    {
        Report report = session.Report;
        Problem[] nests = [.. Optimizations.OrderedNests(session.Seed)];
        Match[] cold = [.. nests.Select(nest => Play(session, nest, nest, session.Time(nest), isWarm: false))];
        Match[] warm =
        [
            .. nests.Where((_, i) => cold[i].Duel.Theirs.Answer is not null)
                .Select(nest => Play(session, nest, nest, session.Warm(nest), isWarm: true)),
        ];
        const string Title = "Loop nests against isl's lexmin: solving time";
        report.Table(
            Title,
            ["Kind", "Models", "Times faster, cold", "At worst", "Warm", "At worst", "pilp's pieces", "isl's pieces"],
            cold.GroupBy(match => match.Family).Select(kind => (string[])
            [
                $"`{kind.Key}`", $"{kind.Count()}", .. Scores(kind),
                .. Scores(warm.Where(match => match.Family == kind.Key)),
                $"{kind.Sum(match => match.OurPieces)}", $"{kind.Sum(match => match.TheirPieces)}",
            ]));
        Duel.Losses(report, $"{Title}, cold", "isl", [.. cold.Select(match => match.Duel)], duel => duel.Speedup);
        foreach ((string state, Match[] matches) in new[] { ("cold", cold), ("warm", warm) })
        {
            Duel[] duels = [.. matches.Select(match => match.Duel)];
            report.Target(
                $"Loop nests against isl's lexmin, {state}", "Solving time: as fast in geometric mean",
                Duel.Describe(duels), Duel.Score(duels)?.Mean >= 1);
        }

        Pieces(report, [.. cold.Where(match => match is { OurPieces: > 0, TheirPieces: > 0 })]);

        static string[] Scores(IEnumerable<Match> matches) =>
            Duel.Score(matches.Select(match => match.Duel)) is var (mean, worst, _)
                ? [Report.Figure(mean), Report.Figure(worst)]
                : ["", ""];
    }

    private static void Pieces(Report report, Match[] matches)
    {
        if (matches is [])
            return;
        Match[] many = [.. matches.Where(match => match.Excess > 2).OrderByDescending(match => match.Excess)];
        report.Table(
            "Loop nests with more than twice isl's pieces",
            ["Model", "pilp", "isl"],
            many.Select(match => (string[])[$"`{match.Duel.Name}`", $"{match.OurPieces}", $"{match.TheirPieces}"]));
        report.Target(
            "The pieces of a loop nest",
            "At most twice isl's",
            $"{Report.Figure(Report.GeometricMean(matches.Select(match => match.Excess)))} times isl's in geometric "
                + $"mean over {matches.Length}, at worst {Report.Figure(matches.Max(match => match.Excess))}",
            many is []);
    }

    private static void Knapsacks(Session session)
    {
        (int Items, int Digits)[] sizes = [(2, 2), (2, 3), (3, 2), (3, 3), (4, 2)];
        Match[] matches =
        [
            .. from size in sizes
               from draw in s_draws
               let knapsack = Optimizations.Knapsack(session.Seed, size.Items, size.Digits, draw)
               select Play(session, knapsack, knapsack.AsLexMax, session.Time(knapsack), isWarm: false),
        ];
        session.Report.Table(
            "Knapsacks against isl's lexmax: solving time",
            [.. Duel.Header("isl"), "pilp's pieces", "isl's pieces"],
            matches.Select(match => (string[])[.. match.Duel.Row(), $"{match.OurPieces}", $"{match.TheirPieces}"]));
        session.Report.Target(
            "Knapsacks of 2 to 4 items against isl's lexmax",
            "None set",
            $"of {matches.Length}, pilp answers {matches.Count(match => match.OurPieces is not null)} and isl "
                + $"{matches.Count(match => match.TheirPieces is not null)}; "
                + Duel.Describe(matches.Select(match => match.Duel)),
            null);
    }

    private static void Digits(Session session)
    {
        (int Items, int Digits)[] sizes = [(2, 2), (2, 3), (2, 10), (3, 2), (3, 3), (3, 10), (4, 2), (4, 3)];
        Growth[] measured =
        [
            .. sizes.Select(size => new Growth(
                size.Items,
                size.Digits,
                Draw(session, size.Items, size.Digits),
                Draw(session, size.Items, 10 * size.Digits))),
        ];
        session.Report.Table(
            $"Knapsacks with ten times the digits: geometric means of {s_draws.Length} models",
            ["Items", "Digits", "Solving time", "Factor", "Pieces", "Factor", "Bytes of JSON", "Factor"],
            measured.Select(growth => growth.Row()));
        foreach (IGrouping<int, Growth> kind in measured.GroupBy(growth => growth.Items))
        {
            (double time, double pieces) = (kind.Max(growth => growth.Time), kind.Max(growth => growth.Pieces));
            string over = kind.All(growth => growth.IsExact) ? "" : "over ";
            session.Report.Target(
                $"Knapsacks of {kind.Key} items with ten times the digits",
                "At most 100 times the time and 20 times the pieces",
                $"at worst {over}{Report.Figure(time)} times the time, {Report.Figure(pieces)} times the pieces and "
                    + $"{Report.Figure(kind.Max(growth => growth.Bytes))} times the bytes of JSON",
                over == "" && time <= 100 && pieces <= 20);
        }
    }

    // The knapsacks of one size. After one without an answer, no more are tried.
    private static Typical Draw(Session session, int items, int digits)
    {
        List<Run> runs = [];
        foreach (int draw in s_draws)
        {
            runs.Add(session.Time(Optimizations.Knapsack(session.Seed, items, digits, draw)));
            if (runs[^1].Answer is null)
                return new(Report.GeometricMean(runs.Select(run => run.Solving)), null, null);
        }

        Cells[] cells = [.. runs.Select(run => new Cells(run.Result!))];
        return new(
            Report.GeometricMean(runs.Select(run => run.Solving)),
            Report.GeometricMean(cells.Select(one => (double)one.Pieces)),
            Report.GeometricMean(cells.Select(one => (double)one.Bytes)));
    }

    // Runs isl on its form of the problem, and compares the two optima at sampled parameters.
    private static Match Play(Session session, Problem problem, Problem forIsl, Run ours, bool isWarm)
    {
        Point[] points = isWarm ? [] : Samples.Of(session.Seed, problem);
        string sets = session.Keep(session.Pilp.Convert(session.Save(forIsl), "isl", "isl"));
        File.AppendAllLines(sets, points.Select(Samples.AsIslSet));
        (Run theirs, string[] optima) = session.Peers.AskIsl(forIsl.Flag!, sets, isWarm);
        Cells? cells = ours.Answer is null ? null : new(ours.Result!);
        foreach ((Point point, string optimum) in points.Zip(optima))
        {
            string? found = cells?.At(point, maximizes: forIsl.Flag == "lexmax");
            string expected = problem is Knapsack ? optimum.Split(' ')[0] : optimum;
            session.Report.Compare($"{problem.Name} at {point}", found, "isl", expected);
        }

        int? pieces = theirs.Answer is null ? null : (int)Run.Number(theirs.Answer);
        return new(problem.Family, new(problem.Name, ours, theirs, BySolving: true), cells?.Pieces, pieces);
    }

    private sealed record Match(string Family, Duel Duel, int? OurPieces, int? TheirPieces)
    {
        public double Excess => (double)OurPieces!.Value / TheirPieces!.Value;
    }

    private sealed record Typical(double Seconds, double? Pieces, double? Bytes);

    private sealed record Growth(int Items, int Digits, Typical Small, Typical Large)
    {
        public bool IsExact => Small.Bytes is not null && Large.Bytes is not null;

        public double Time => Large.Seconds / Small.Seconds;

        public double Pieces => Large.Pieces / Small.Pieces ?? 0;

        public double Bytes => Large.Bytes / Small.Bytes ?? 0;

        public string[] Row() =>
        [
            $"{Items}", $"{Digits} and {10 * Digits}",
            $"{Report.Duration(Small.Seconds)} and {Report.Duration(Large.Seconds)}",
            (IsExact ? "" : "over ") + Report.Figure(Time),
            .. Cells(Small.Pieces, Large.Pieces), .. Cells(Small.Bytes, Large.Bytes),
        ];

        private static string[] Cells(double? small, double? large) =>
            large / small is double factor ? [$"{small:N0} and {large:N0}", Report.Figure(factor)] : ["", ""];
    }
}
