//! The host's sound device. It is open only while there is something to hear, so that an idle
//! machine costs nothing, and a device that is plugged in later is found.

use std::thread;
use std::time::Duration;

use cpal::traits::{DeviceTrait, HostTrait, StreamTrait};
use cpal::{Device, FromSample, SampleFormat, SizedSample, Stream, StreamConfig};
use crossbeam_channel::{Receiver, bounded};

use ui::sound::{Cue, Synth};

/// Longer than any sound.
const CLOSE_AFTER: Duration = Duration::from_secs(3);

/// Plays cues on a thread of its own, until their sender is dropped.
pub fn start(cues: Receiver<Cue>) {
    thread::spawn(move || {
        silence_alsa();
        while let Ok(first) = cues.recv() {
            let (to_stream, from_here) = bounded(cues.capacity().unwrap_or(1));
            let _stream = open(from_here);
            let rest = std::iter::from_fn(|| cues.recv_timeout(CLOSE_AFTER).ok());
            for cue in std::iter::once(first).chain(rest) {
                // With no device nobody is listening, and that is no error.
                let _ = to_stream.try_send(cue);
            }
        }
    });
}

/// ALSA complains on standard error about every missing card and failed write, unless the thread
/// has somewhere else for that.
fn silence_alsa() {
    #[cfg(target_os = "linux")]
    {
        thread_local!(static SINK: Box<dyn std::any::Any> = Box::new(alsa::Output::local_error_handler()));
        SINK.with(|_| {});
    }
}

fn open(cues: Receiver<Cue>) -> Option<Stream> {
    let device = cpal::default_host().default_output_device()?;
    let config = device.default_output_config().ok()?;
    let stream = builder(config.sample_format())?(&device, config.into(), cues)?;
    stream.play().ok()?;
    Some(stream)
}

type Builder = fn(&Device, StreamConfig, Receiver<Cue>) -> Option<Stream>;

fn builder(format: SampleFormat) -> Option<Builder> {
    Some(match format {
        SampleFormat::I8 => build::<i8>,
        SampleFormat::U8 => build::<u8>,
        SampleFormat::I16 => build::<i16>,
        SampleFormat::U16 => build::<u16>,
        SampleFormat::I24 => build::<cpal::I24>,
        SampleFormat::U24 => build::<cpal::U24>,
        SampleFormat::I32 => build::<i32>,
        SampleFormat::U32 => build::<u32>,
        SampleFormat::I64 => build::<i64>,
        SampleFormat::U64 => build::<u64>,
        SampleFormat::F32 => build::<f32>,
        SampleFormat::F64 => build::<f64>,
        _ => return None,
    })
}

fn build<S: SizedSample + FromSample<f32>>(
    device: &Device,
    config: StreamConfig,
    cues: Receiver<Cue>,
) -> Option<Stream> {
    let (mut synth, mut gain) = (Synth::new(config.sample_rate), 0.0);
    let channels = usize::from(config.channels).max(1);
    let fill = move |samples: &mut [S], _: &_| {
        silence_alsa();
        for (effect, new_gain) in cues.try_iter() {
            gain = new_gain;
            synth.play(effect);
        }
        for frame in samples.chunks_mut(channels) {
            frame.fill(S::from_sample(synth.sample() * gain));
        }
    };
    device.build_output_stream(config, fill, drop, None).ok()
}
