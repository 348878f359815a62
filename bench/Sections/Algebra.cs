using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using Pilp.Bench.Models;
using Pilp.Bench.Running;
using static Pilp.Bench.Models.Dice;

namespace Pilp.Bench.Sections;

/// <summary>
/// Frobenius numbers and standard-form gaps, beside a Gröbner basis from 4ti2 that Frobby decomposes.
/// </summary>
internal static class Algebra
{
    private const string Route = "4ti2 and Frobby";

    public static void Frobenius(Session session) => Compare(
        session,
        "Frobenius numbers of 3 to 7 large coins",
        [(3, 10), (3, 100), (4, 10), (4, 25), (4, 100), (5, 10), (5, 20), (6, 6), (6, 10), (7, 6), (7, 10)],
        ((int Coins, int Digits) size) =>
        {
            string name = $"frobenius-k{size.Coins}-d{size.Digits}";
            string coins = string.Join(' ', new Dice(session.Seed, name).Coins(size.Coins, size.Digits).Order());
            Run ours = session.Time(new(name, "frobenius", coins + "\n"));
            string reverseOrder = "-1" + string.Concat(Enumerable.Repeat(" 0", size.Coins - 1));
            return new(name, ours, session.Peers.Algebra([coins], reverseOrder, coins, "frobgrob"));
        });

    public static void Gaps(Session session) =>
        Compare(
            session,
            "Standard-form gaps",
            [(1, 3, 2), (1, 3, 12), (1, 4, 3), (1, 4, 10), (1, 5, 4), (1, 6, 3), (2, 4, 2), (2, 5, 2), (3, 7, 1)],
            ((int Rows, int Columns, int Digits) size) =>
            {
                string name = $"standard-m{size.Rows}-n{size.Columns}-d{size.Digits}",
                    x = Names("x", size.Columns);
                var dice = new Dice(session.Seed, name);
                BigInteger[][] matrix = Many(size.Rows, () => Many(size.Columns, () => dice.Digits(size.Digits)));
                BigInteger[] cost = Many(size.Columns, () => dice.Digits(size.Digits));
                Run ours = session.Time(
                    new(
                        name,
                        "gap",
                        $"forall int {Names("b", size.Rows)} exists int {x} such that\n"
                            + $"{Lines(size.Rows, i => $"{Form(matrix[i - 1], "x")} = b{i}")}\n{x} >= 0\nminimize {Form(cost, "x")}\n"
                    )
                );
                Run theirs = session.Peers.Algebra(
                    [.. matrix.Select(row => string.Join(' ', row))],
                    string.Join(' ', cost),
                    "",
                    "irrdecom",
                    "-iformat",
                    "4ti2",
                    "-encode");
                return new(
                    name,
                    ours,
                    theirs with
                    {
                        Answer = theirs.Answer is null ? null : Gap(session, matrix, cost, theirs.Answer),
                    });
            });

    private static void Compare<T>(Session session, string title, T[] sizes, Func<T, Duel> run)
    {
        Duel[] duels = session.Peers.FourTiTwo is null | session.Peers.Frobby is null ? [] : [.. sizes.Select(run)];
        foreach (Duel duel in duels)
            session.Report.Compare(duel.Name, duel.Ours.Answer, Route, duel.Theirs.Answer);
        session.Report.Table($"{title}: whole process", Duel.Header(Route), duels.Select(duel => duel.Row()));
        session.Report.Target(title, $"No slower than {Route}", Duel.Describe(duels),
            duels.Length == 0 ? null : !duels.Any(duel => duel.IsLost));
    }

    /// <summary>
    /// The rest of Hoşten and Sturmfels's route, untimed. Each irreducible component has a corner u, and the gap is the
    /// most that a real step x with A x = 0 saves while u + x stays non-negative in the component's variables.
    /// </summary>
    private static string Gap(Session session, BigInteger[][] matrix, BigInteger[] cost, string components)
    {
        IEnumerable<string> jobs = components.Split((char[])[' ', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(2)
            .Select(word => BigInteger.Parse(word, CultureInfo.InvariantCulture)).Chunk(cost.Length)
            .Select(powers => new JsonObject
            {
                ["command"] = "solve",
                ["model"] = $"exists real {Names("x", cost.Length)} such that\n"
                    + $"{Lines(matrix.Length, i => $"{Form(matrix[i - 1], "x")} = 0")}\n"
                    + $"{Lines(cost.Length, i => powers[i - 1].IsZero ? "" : $"x{i} >= {1 - powers[i - 1]}")}\n"
                    + $"minimize {Form(cost, "x")}",
            }.ToJsonString());
        JsonNode[] results =
            session.Pilp.Batch(session.Workspace.Write("corners.jsonl", string.Join('\n', jobs)), 60).Results;
        return $"{-results.Min(result => Rational.Parse(PilpCommand.Answer(result)!))}";
    }
}
