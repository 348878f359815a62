using System.Globalization;
using System.Text.Json;
using Pilp.Cli.Answers;
using Pilp.Cli.Jobs;

namespace Pilp.Cli.Batch;

/// <summary>Turns one line of a batch into one line of results. What goes wrong in a job stays in its result.</summary>
internal sealed class JobRunner(Settings batch, CancellationToken cancellation)
{
    private readonly Settings _defaults = batch with { Threads = 1, Output = null };

    /// <summary>Null if the batch was interrupted first: such a job is still to do.</summary>
    public (string Status, ReadOnlyMemory<byte> Json)? Run(Line line)
    {
        List<Field> head = [new("version", ResultFile.Version), Field.OfCount("line", line.Number)];
        Answer answer;
        bool withStats = false;
        try
        {
            using JsonDocument json = JobLine.ParseJson(line);
            if (json.RootElement.TryGetProperty("id", out JsonElement id))
                head.Add(new("id", id.Clone()));
            JobLine job = JobLine.Read(json.RootElement, _defaults);
            withStats = job.Settings.Stats;
            answer = Run(job, line.Number);
        }
        catch (OutOfMemoryException)
        {
            answer = Answer.Unknown(StopReason.MemoryLimit);
        }
        catch (Exception exception)
        {
            answer = new Answer("error", new Field("error", Failure.Describe(exception)));
        }

        if (answer.Reason == StopReason.Cancelled)
            return null;
        Field hash = new("hash", line.Hash.ToString("x16", CultureInfo.InvariantCulture));
        return (answer.Status, JsonReport.Line([.. head, .. JsonReport.Fields(answer, withStats), hash]));
    }

    private Answer Run(JobLine line, long number)
    {
        string? proof = batch.Certificates is string folder && line.Verb.Flags.Contains(Flag.Certificate)
            ? Path.Join(folder, $"{number}.proof")
            : null;
        using var job = new Job(line.Inputs, line.Settings with { Certificate = proof }, cancellation);
        Answer answer = job.Run(line.Verb.Task!);
        return job.KeepCertificate(answer)
            ? answer with { Fields = [.. answer.Fields, new("certificate", proof!)] }
            : answer;
    }
}
