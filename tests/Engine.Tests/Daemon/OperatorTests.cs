using System.Net;
using System.Net.Sockets;
using Gavel.Protocol;
using Gavel.Transport;
using Gavel.Venue;
using static Gavel.Engine.Tests.Requests;

namespace Gavel.Engine.Tests;

public sealed class OperatorTests : IDisposable
{
    private static readonly Operate Halt = new() { Operation = Operation.Halt };

    private readonly EngineRig _rig = new EngineRig { UsesRealClock = true }.Start();
    private readonly OperatorKey _key = OperatorKey.Generate();
    private readonly UdpClient _answers = new(new IPEndPoint(IPAddress.Loopback, 0));

    private EngineSettings Engine => _rig.Venue.Engine(EngineRig.EngineId);

    public void Dispose()
    {
        _answers.Dispose();
        _rig.Dispose();
    }

    [Fact]
    public void Only_the_key_that_the_engine_started_with_gets_a_command_into_the_journal()
    {
        Assert.Contains("no operator.key", Assert.Throws<IOException>(() => Ask(_key)).Message);
        RestartWithKey();

        Assert.EndsWith("wrong operator key", Assert.Throws<IOException>(() => Ask(OperatorKey.Generate())).Message);
        Assert.Equal(ClassState.Halted, Ask(_key).Classes[^1].State);

        _rig.Stop();
        Assert.Equal([Template.Operate], _rig.CommandsFrom(JournalRecord.OperatorSource));
    }

    [Fact]
    public void A_request_is_admitted_once_even_across_a_restart_and_only_fresh_unchanged_and_by_its_engine()
    {
        RestartWithKey();
        var request = Seal(OperatorRequest.NowNs);
        byte[] changed = [.. request];
        changed[^(OperatorKey.ProofLength + 1)] ^= 1;

        Assert.Equal(Admission.WrongKey, Present(changed));
        Assert.Equal(Admission.WrongEngine, Present(Seal(OperatorRequest.NowNs, EngineRig.EngineId + 1)));
        Assert.Equal(Admission.Stale, Present(Seal(OperatorRequest.NowNs - (61 * Nanos.PerSecond))));
        Assert.Equal(Admission.Admitted, Present(request));
        Assert.Equal(Admission.Replayed, Present(request));
        RestartWithKey();
        Assert.Equal(Admission.Replayed, Present(request));
    }

    [Theory]
    [InlineData(LinkStreams.MarketData)]
    [InlineData(LinkStreams.Operator)]
    public void A_bare_command_is_refused_on_every_stream(int streamId)
    {
        RestartWithKey();
        _rig.Gateway.Send(Encode(Halt));
        _rig.Gateway.Send(Buy("behind it", 1, 1.00m));
        _rig.UntilReplies(1);
        Deliver(streamId, Encode(Halt));

        Assert.Equal(2, _rig.Stop().Refused);
        Assert.Empty(_rig.Journalled<OperatorAnswered>(Template.OperatorAnswered));
    }

    [Fact]
    public void A_run_whose_files_lack_a_series_that_was_listed_still_maps_its_symbol()
    {
        RestartWithKey();
        using (var client = new OperatorClient(Engine, _key, Wait.Patience))
            Assert.Equal(Reason.None, client.Ask(EngineRig.Listed(3, "XYZ270115C00105000").ToAddition()).Reason);
        _rig.Stop();
        _rig.Feed.Lines.Clear();

        _rig.Start();

        _rig.Until(() => _rig.Feed.Starting("symbol 000003").Any());
        Assert.Equal("symbol 000003 XYZ   270115C00105000 XYZ", _rig.Feed.Starting("symbol 000003").First());
    }

    private void RestartWithKey()
    {
        _rig.Stop();
        using (var file = File.CreateText(_rig.Venue.OperatorKeyFile))
            _key.Write(file);
        _rig.Start();
    }

    private OperatorAnswer Ask(OperatorKey key)
    {
        using var client = new OperatorClient(Engine, key, Wait.Patience);
        return client.Ask(Halt);
    }

    private byte[] Seal(long id, int engine = EngineRig.EngineId) =>
        OperatorRequest.Seal(_key, engine, (IPEndPoint)_answers.Client.LocalEndPoint!, id, Encode(Halt));

    private Admission Present(byte[] request)
    {
        Deliver(LinkStreams.Operator, request);
        Wait.Until(() => _answers.Available > 0);
        IPEndPoint? sender = null;
        return (Admission)_answers.Receive(ref sender)[0];
    }

    private void Deliver(int streamId, byte[] message)
    {
        using var stream = Publication.Open(Engine.Link, streamId, new EngineClock(SystemClock.Instance));
        Wait.Until(() => stream.DoWork() == 0 && stream.IsConnected);
        Assert.Equal(OfferResult.Accepted, stream.Offer(message));
        Wait.Until(() => stream.DoWork() == 0 && stream.IsDelivered);
    }
}
